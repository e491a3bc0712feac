package dev.heddle.internal.description.kotlin.guest;

import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Hands work to the thread of a suspended call. Posting is wait-free, so whoever resumes a call never waits for Heddle. */
final class Mailbox {
    private static final class Letter {
        final @Nullable Runnable work;
        volatile @Nullable Letter next;

        Letter(@Nullable Runnable work) {
            this.work = work;
        }
    }

    private final Thread owner = Thread.currentThread();
    private Letter taken = new Letter(null);
    private final AtomicReference<Letter> newest = new AtomicReference<>(taken);

    @SuppressWarnings("NullAway") // The newest letter is never null.
    void post(Runnable work) {
        Letter letter = new Letter(work);
        newest.getAndSet(letter).next = letter;
        LockSupport.unpark(owner);
    }

    /**
     * Waits for work, and returns null if the thread is interrupted instead.
     *
     * @param yieldsToInterrupt whether an interrupt comes first even if work is there
     */
    @Nullable
    Runnable take(boolean yieldsToInterrupt) {
        while (!yieldsToInterrupt || !Thread.interrupted()) {
            Letter next = taken.next;
            if (next != null) {
                taken = next;
                return next.work;
            }
            if (!yieldsToInterrupt && Thread.interrupted()) {
                break;
            }
            LockSupport.park();
        }
        return null;
    }
}
