package dev.heddle.objects.broken;

import dev.heddle.objects.internal.Spin;
import java.lang.invoke.VarHandle;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * A seqlock whose reader has no fence. It is right under sequential consistency.
 *
 * <p>An acquire read holds back later reads, but not earlier ones. So under Java's memory model the reader may get half of a
 * newer pair and still see the old version.
 */
public final class UnfencedSequenceLock {
    private final AtomicInteger version = new AtomicInteger();
    private final AtomicInteger first = new AtomicInteger();
    private final AtomicInteger second = new AtomicInteger();

    /** Creates a pair of zeros. */
    public UnfencedSequenceLock() {}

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

            if (before % 2 == 0 && version.getAcquire() == before) {
                return pair;
            }
            Spin.pause();
        }
    }
}
