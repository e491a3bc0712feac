package dev.heddle.objects.locks;

import dev.heddle.objects.internal.Checks;
import dev.heddle.objects.internal.Spin;
import java.util.concurrent.atomic.AtomicIntegerArray;

/**
 * Peterson's two-process lock: raise your flag, offer to be the one that waits, and wait while the other competes and
 * the offer is still yours.
 *
 * <p>Starvation-free and first come, first served, with a waiting bound of 1.
 *
 * <p>Cost: three read/write bits. A process alone takes three steps to enter and one to leave.
 */
public final class PetersonLock implements ProcessLock {
    private final AtomicIntegerArray want = new AtomicIntegerArray(2);
    private volatile int victim;

    /** Creates a free lock for the process ids 0 and 1. */
    public PetersonLock() {}

    @Override
    public void lock(int process) {
        Checks.process(process, 2);
        doorway(process);
        while (want.get(1 - process) == 1 && victim == process) {
            Spin.pause();
        }
    }

    private void doorway(int process) {
        want.set(process, 1);
        victim = process;
    }

    @Override
    public void unlock(int process) {
        Checks.process(process, 2);
        want.set(process, 0);
    }

    @Override
    public int processes() {
        return 2;
    }
}
