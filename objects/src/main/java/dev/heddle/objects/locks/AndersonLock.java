package dev.heddle.objects.locks;

import dev.heddle.objects.internal.Checks;
import dev.heddle.objects.internal.Spin;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;

/**
 * Anderson's array lock: a process draws the next slot of a ring and spins on it, and the holder passes the lock to the
 * slot after its own.
 *
 * <p>Starvation-free and first come, first served, with a waiting bound of n - 1. No two waiters spin on the same
 * register.
 *
 * <p>Cost: a counter and n flags. A process alone takes three steps to enter (four in the top slot) and one to leave.
 */
public final class AndersonLock implements ProcessLock {
    private static final int MUST_WAIT = 0;
    private static final int HAS_LOCK = 1;

    private final int processes;
    // Package-private for tests. The next slot is last modulo n.
    final AtomicInteger last = new AtomicInteger();

    final AtomicIntegerArray flags;
    private final int[] places;

    /** Creates a free lock for the process ids 0 to {@code processes - 1}. */
    public AndersonLock(int processes) {
        this.processes = Checks.processCount(processes);
        flags = new AtomicIntegerArray(processes);
        flags.set(0, HAS_LOCK);
        places = new int[processes];
    }

    @Override
    public void lock(int process) {
        Checks.process(process, processes);
        int place = doorway(process);
        if (place == processes - 1) {
            // Fetch-and-add cannot wrap. This keeps the counter small and leaves its remainder as it is.
            last.getAndAdd(-processes);
        }
        while (flags.get(place) == MUST_WAIT) {
            Spin.pause();
        }
        flags.set(place, MUST_WAIT);
    }

    private int doorway(int process) {
        int place = last.getAndIncrement() % processes;
        places[process] = place;
        return place;
    }

    @Override
    public void unlock(int process) {
        Checks.process(process, processes);
        flags.set((places[process] + 1) % processes, HAS_LOCK);
    }

    @Override
    public int processes() {
        return processes;
    }
}
