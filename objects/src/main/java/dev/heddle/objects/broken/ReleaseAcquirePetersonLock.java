package dev.heddle.objects.broken;

import dev.heddle.objects.internal.Checks;
import dev.heddle.objects.internal.Spin;
import dev.heddle.objects.locks.ProcessLock;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;

/**
 * Peterson's lock with release writes and acquire reads. It is right under sequential consistency.
 *
 * <p>Under Java's memory model both processes can enter. A release write may still be on its way when a later acquire read runs,
 * so each can find the other's flag down. Only volatile accesses, or a full fence, keep a write before a later read.
 */
public final class ReleaseAcquirePetersonLock implements ProcessLock {
    private final AtomicIntegerArray want = new AtomicIntegerArray(2);
    private final AtomicInteger victim = new AtomicInteger();

    /** Creates a free lock for the process ids 0 and 1. */
    public ReleaseAcquirePetersonLock() {}

    @Override
    public void lock(int process) {
        Checks.process(process, 2);
        want.setRelease(process, 1);
        victim.setRelease(process);
        while (want.getAcquire(1 - process) == 1 && victim.getAcquire() == process) {
            Spin.pause();
        }
    }

    @Override
    public void unlock(int process) {
        Checks.process(process, 2);
        want.setRelease(process, 0);
    }

    @Override
    public int processes() {
        return 2;
    }
}
