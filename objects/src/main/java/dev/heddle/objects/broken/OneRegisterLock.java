package dev.heddle.objects.broken;

import dev.heddle.objects.internal.Checks;
import dev.heddle.objects.internal.Spin;
import dev.heddle.objects.locks.ProcessLock;

/**
 * Two processes on one read/write register: one pauses just before its write, the other enters, and the write then
 * erases every trace of that entry.
 *
 * <p>No algorithm escapes this covering schedule: a deadlock-free lock for n processes needs n read/write registers.
 */
public final class OneRegisterLock implements ProcessLock {
    private static final int NOBODY = -1;

    private volatile int claim = NOBODY;

    /** Creates a free lock for the process ids 0 and 1. */
    public OneRegisterLock() {}

    @Override
    public void lock(int process) {
        Checks.process(process, 2);
        do {
            doorway(process);
        } while (claim != process);
    }

    private void doorway(int process) {
        while (claim != NOBODY) {
            Spin.pause();
        }
        claim = process;
    }

    @Override
    public void unlock(int process) {
        Checks.process(process, 2);
        claim = NOBODY;
    }

    @Override
    public int processes() {
        return 2;
    }
}
