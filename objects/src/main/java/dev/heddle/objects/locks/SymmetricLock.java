package dev.heddle.objects.locks;

import dev.heddle.objects.internal.Checks;
import dev.heddle.objects.internal.Spin;
import java.util.concurrent.atomic.AtomicIntegerArray;

/**
 * The {@link AsymmetricLock} made fair: a priority bit says which of the two processes gives way, and each exit hands
 * the priority to the other.
 *
 * <p>Starvation-free. It is not first come, first served and has no waiting bound: a process that has lowered its flag
 * to give way can be overtaken until it moves again.
 *
 * <p>Cost: three read/write bits. A process alone takes five steps to enter and two to leave.
 */
public final class SymmetricLock implements ProcessLock {
    private final AtomicIntegerArray want = new AtomicIntegerArray(2);
    private volatile int priority;

    /** Creates a free lock for the process ids 0 and 1. */
    public SymmetricLock() {}

    @Override
    public void lock(int process) {
        Checks.process(process, 2);
        int other = 1 - process;
        while (true) {
            doorway(process);
            if (priority == process) {
                while (want.get(other) == 1) {
                    Spin.pause();
                }
                return;
            }
            if (want.get(other) == 0) {
                return;
            }
        }
    }

    private void doorway(int process) {
        want.set(process, 0);
        while (want.get(1 - process) == 1 && priority != process) {
            Spin.pause();
        }
        want.set(process, 1);
    }

    @Override
    public void unlock(int process) {
        Checks.process(process, 2);
        priority = 1 - process;
        want.set(process, 0);
    }

    @Override
    public int processes() {
        return 2;
    }
}
