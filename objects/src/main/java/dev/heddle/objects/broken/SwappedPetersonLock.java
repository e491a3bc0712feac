package dev.heddle.objects.broken;

import dev.heddle.objects.internal.Checks;
import dev.heddle.objects.internal.Spin;
import dev.heddle.objects.locks.ProcessLock;
import java.util.concurrent.atomic.AtomicIntegerArray;

/**
 * Peterson's lock with its two writes swapped: one process enters past a flag not yet raised, and the other follows
 * because it is no longer the victim.
 */
public final class SwappedPetersonLock implements ProcessLock {
    private final AtomicIntegerArray want = new AtomicIntegerArray(2);
    private volatile int victim;

    /** Creates a free lock for the process ids 0 and 1. */
    public SwappedPetersonLock() {}

    @Override
    public void lock(int process) {
        Checks.process(process, 2);
        doorway(process);
        while (want.get(1 - process) == 1 && victim == process) {
            Spin.pause();
        }
    }

    private void doorway(int process) {
        victim = process; // Wrong: should come after the flag.
        want.set(process, 1);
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
