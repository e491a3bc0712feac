package dev.heddle.objects.broken;

import dev.heddle.objects.internal.Checks;
import dev.heddle.objects.internal.Spin;
import dev.heddle.objects.locks.ProcessLock;

/** Peterson's lock without the flags: a process waits for ever unless the other competes too. */
public final class VictimOnlyLock implements ProcessLock {
    private volatile int victim;

    /** Creates a free lock for the process ids 0 and 1. */
    public VictimOnlyLock() {}

    @Override
    public void lock(int process) {
        Checks.process(process, 2);
        doorway(process);
        while (victim == process) {
            Spin.pause();
        }
    }

    private void doorway(int process) {
        victim = process;
    }

    @Override
    public void unlock(int process) {
        Checks.process(process, 2);
        // There is no flag to lower.
    }

    @Override
    public int processes() {
        return 2;
    }
}
