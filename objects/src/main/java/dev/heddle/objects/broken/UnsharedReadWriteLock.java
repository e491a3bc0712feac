package dev.heddle.objects.broken;

import dev.heddle.objects.locks.ProcessLock;
import dev.heddle.objects.locks.ReadersWritersLock;
import dev.heddle.objects.locks.TicketLock;

/**
 * Both sides take the same ticket lock. It excludes and is fair, but a reader waits for the reader before it.
 */
public final class UnsharedReadWriteLock implements ReadersWritersLock {
    private final ProcessLock gate;

    /** Creates a free lock for the process ids 0 to {@code processes - 1}. */
    public UnsharedReadWriteLock(int processes) {
        gate = new TicketLock(processes);
    }

    @Override
    public void lockRead(int process) {
        gate.lock(process);
    }

    @Override
    public void unlockRead(int process) {
        gate.unlock(process);
    }

    @Override
    public void lockWrite(int process) {
        gate.lock(process);
    }

    @Override
    public void unlockWrite(int process) {
        gate.unlock(process);
    }
}
