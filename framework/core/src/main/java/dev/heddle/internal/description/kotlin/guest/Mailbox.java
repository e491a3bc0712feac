package dev.heddle.internal.description.kotlin.guest;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Hands work to the thread of a suspended call. Posting is wait-free, so whoever resumes a call never waits for Heddle. What
 * only the reader uses it keeps in locals, since a field would cost the search a step.
 */
final class Mailbox {
    /** A part of the call to run; or, with none, the call's outcome. */
    static final class Letter {
        final @Nullable Runnable work;
        final @Nullable Object outcome;
        private volatile @Nullable Letter next;

        Letter(@Nullable Runnable work, @Nullable Object outcome) {
            this.work = work;
            this.outcome = outcome;
        }
    }

    /** Comes before all that are posted. */
    final Letter start = new Letter(null, null);

    private final Thread reader = Thread.currentThread();
    private final AtomicReference<Letter> newest = new AtomicReference<>(start);

    void post(Runnable work) {
        post(new Letter(work, null));
    }

    void post(Letter letter) {
        Objects.requireNonNull(newest.getAndSet(letter)).next = letter;
        LockSupport.unpark(reader);
    }

    /**
     * Waits for the letter after one, and returns null if the thread is interrupted instead.
     *
     * @param yieldsToInterrupt whether an interrupt comes first even if the letter is there
     */
    @Nullable
    Letter after(Letter last, boolean yieldsToInterrupt) {
        while (!yieldsToInterrupt || !Thread.interrupted()) {
            Letter next = last.next;
            if (next != null || (!yieldsToInterrupt && Thread.interrupted())) {
                return next;
            }
            LockSupport.park();
        }
        return null;
    }
}
