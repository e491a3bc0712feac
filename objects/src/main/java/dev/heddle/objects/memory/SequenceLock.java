package dev.heddle.objects.memory;

import dev.heddle.objects.internal.Spin;
import java.lang.invoke.VarHandle;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * A seqlock over a pair of numbers. A writer makes the version odd while it writes; a reader takes no lock, and tries again
 * unless the version was even, and the same, before and after.
 *
 * <p>The release fence keeps the odd version before the data, and the acquire fence keeps the data before the second look.
 */
public final class SequenceLock {
    private final AtomicInteger version = new AtomicInteger();
    private final AtomicInteger first = new AtomicInteger();
    private final AtomicInteger second = new AtomicInteger();

    /** Creates a pair of zeros. */
    public SequenceLock() {}

    /** Replaces both numbers at once. */
    public synchronized void write(int newFirst, int newSecond) {
        int before = version.getPlain();
        version.setOpaque(before + 1);
        VarHandle.releaseFence();
        first.setOpaque(newFirst);
        second.setOpaque(newSecond);
        version.setRelease(before + 2);
    }

    /** Both numbers, as one write left them. */
    public List<Integer> read() {
        while (true) {
            int before = version.getAcquire();
            List<Integer> pair = List.of(first.getOpaque(), second.getOpaque());
            VarHandle.acquireFence();
            if (before % 2 == 0 && version.getAcquire() == before) {
                return pair;
            }
            Spin.pause();
        }
    }
}
