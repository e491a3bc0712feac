package dev.heddle.objects.locks;

import dev.heddle.objects.internal.Checks;
import dev.heddle.objects.internal.Spin;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Everyone queues at one ticket lock. A reader counts itself in and lets the next process through at once; a writer
 * stays there, and waits for the count to fall to zero.
 *
 * <p>Neither side starves, and readers that follow each other in the queue share the lock.
 *
 * <p>Cost: a ticket lock and one fetch-and-add register.
 */
public final class TicketReadWriteLock implements ReadersWritersLock {
    private final ProcessLock gate;
    private final AtomicInteger readers = new AtomicInteger();

    /** Creates a free lock for the process ids 0 to {@code processes - 1}. */
    public TicketReadWriteLock(int processes) {
        gate = new TicketLock(processes);
    }

    @Override
    public void lockRead(int process) {
        gate.lock(process);
        readers.incrementAndGet();
        gate.unlock(process);
    }

    @Override
    public void unlockRead(int process) {
        Checks.process(process, gate.processes());
        readers.decrementAndGet();
    }

    @Override
    public void lockWrite(int process) {
        gate.lock(process);
        while (readers.get() > 0) {
            Spin.pause();
        }
    }

    @Override
    public void unlockWrite(int process) {
        gate.unlock(process);
    }
}
