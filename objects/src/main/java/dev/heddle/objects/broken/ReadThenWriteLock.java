package dev.heddle.objects.broken;

import dev.heddle.objects.internal.Checks;
import dev.heddle.objects.internal.Spin;
import dev.heddle.objects.locks.ProcessLock;

/**
 * Test-and-set split into a read and a write: two processes both read 0 and enter, and a late write of 1 can shut
 * everyone out for ever.
 */
public final class ReadThenWriteLock implements ProcessLock {
    private final int processes;
    private volatile boolean taken;

    /** Creates a free lock for the process ids 0 to {@code processes - 1}. */
    public ReadThenWriteLock(int processes) {
        this.processes = Checks.processCount(processes);
    }

    @Override
    public void lock(int process) {
        Checks.process(process, processes);
        while (!doorway()) {
            Spin.pause();
        }
    }

    private boolean doorway() {
        boolean wasTaken = taken;
        taken = true; // Wrong: not atomic with the read.
        return !wasTaken;
    }

    @Override
    public void unlock(int process) {
        Checks.process(process, processes);
        taken = false;
    }

    @Override
    public int processes() {
        return processes;
    }
}
