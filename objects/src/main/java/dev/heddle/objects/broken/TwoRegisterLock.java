package dev.heddle.objects.broken;

import dev.heddle.objects.internal.Checks;
import dev.heddle.objects.internal.Spin;
import dev.heddle.objects.locks.ProcessLock;

/**
 * Three processes on two read/write registers: two pause just before writing one register each, the third enters, and
 * the two writes erase every trace of that entry.
 *
 * <p>The lock is right for two processes, which cannot cover both registers and still have one to enter. A
 * deadlock-free lock for n processes needs n read/write registers.
 */
public final class TwoRegisterLock implements ProcessLock {
    private static final int NOBODY = -1;

    private final int processes;
    private volatile int outer = NOBODY;
    private volatile int inner = NOBODY;

    /** Creates a free lock for the process ids 0 to {@code processes - 1}. */
    public TwoRegisterLock(int processes) {
        this.processes = Checks.processCount(processes);
    }

    @Override
    public void lock(int process) {
        Checks.process(process, processes);
        while (true) {
            doorway(process);
            while (inner != NOBODY) {
                Spin.pause();
            }
            inner = process;
            if (outer == process) {
                return;
            }
            inner = NOBODY;
        }
    }

    private void doorway(int process) {
        while (outer != NOBODY) {
            Spin.pause();
        }
        outer = process;
    }

    @Override
    public void unlock(int process) {
        Checks.process(process, processes);
        inner = NOBODY;
        outer = NOBODY;
    }

    @Override
    public int processes() {
        return processes;
    }
}
