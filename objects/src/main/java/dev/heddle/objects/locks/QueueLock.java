package dev.heddle.objects.locks;

import dev.heddle.objects.internal.Checks;
import dev.heddle.objects.internal.Spin;

/**
 * A lock from an atomic queue: join the queue, wait to be its head, and leave it on exit.
 *
 * <p>Starvation-free and first come, first served, with a waiting bound of n - 1.
 *
 * <p>Cost: one queue, on whose head all waiters spin. A process alone takes two steps to enter and one to leave.
 */
public final class QueueLock implements ProcessLock {
    private final int processes;
    private final AtomicQueue queue = new AtomicQueue();
    private final AtomicQueue.Place[] places;

    /** Creates a free lock for the process ids 0 to {@code processes - 1}. */
    public QueueLock(int processes) {
        this.processes = Checks.processCount(processes);
        places = new AtomicQueue.Place[processes];
    }

    @Override
    public void lock(int process) {
        Checks.process(process, processes);
        AtomicQueue.Place place = doorway();
        places[process] = place;
        while (!queue.isHead(place)) {
            Spin.pause();
        }
    }

    private AtomicQueue.Place doorway() {
        return queue.enqueue();
    }

    @Override
    public void unlock(int process) {
        Checks.process(process, processes);
        queue.dequeue(places[process]);
    }

    @Override
    public int processes() {
        return processes;
    }
}
