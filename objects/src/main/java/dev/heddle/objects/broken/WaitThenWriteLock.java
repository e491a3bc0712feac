package dev.heddle.objects.broken;

import dev.heddle.objects.internal.Checks;
import dev.heddle.objects.internal.Spin;
import dev.heddle.objects.locks.ProcessLock;

/** Waits for the bit to be clear and then sets it: two processes both see it clear and enter. */
public final class WaitThenWriteLock implements ProcessLock {
    private final int processes;
    private volatile boolean taken;

    /** Creates a free lock for the process ids 0 to {@code processes - 1}. */
    public WaitThenWriteLock(int processes) {
        this.processes = Checks.processCount(processes);
    }

    @Override
    public void lock(int process) {
        Checks.process(process, processes);
        doorway();
    }

    private void doorway() {
        while (taken) {
            Spin.pause();
        }
        taken = true; // Wrong: not atomic with the last read.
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
