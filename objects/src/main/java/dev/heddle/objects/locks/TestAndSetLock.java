package dev.heddle.objects.locks;

import dev.heddle.objects.internal.Checks;
import dev.heddle.objects.internal.Spin;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * The test-and-set lock: whoever flips the bit from 0 to 1 enters.
 *
 * <p>Deadlock-free, but a process can lose every attempt and starve.
 *
 * <p>Cost: one bit for any number of processes. A process alone takes one step to enter and one to leave.
 */
public final class TestAndSetLock implements ProcessLock {
    private final int processes;
    private final AtomicBoolean taken = new AtomicBoolean();

    /** Creates a free lock for the process ids 0 to {@code processes - 1}. */
    public TestAndSetLock(int processes) {
        this.processes = Checks.processCount(processes);
    }

    @Override
    public void lock(int process) {
        Checks.process(process, processes);
        while (!doorway()) {
            Spin.pause();
        }
    }

    /** One attempt; returns whether it won. */
    private boolean doorway() {
        return !taken.getAndSet(true);
    }

    @Override
    public void unlock(int process) {
        Checks.process(process, processes);
        taken.set(false);
    }

    @Override
    public int processes() {
        return processes;
    }
}
