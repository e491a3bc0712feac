package dev.heddle.objects.broken;

import dev.heddle.objects.internal.Checks;
import dev.heddle.objects.internal.Spin;
import dev.heddle.objects.locks.ProcessLock;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;

/** Anderson's lock with n - 1 slots: when all n processes compete, two share a slot and enter together. */
public final class ShortAndersonLock implements ProcessLock {
    private static final int MUST_WAIT = 0;
    private static final int HAS_LOCK = 1;

    private final int processes;
    private final int slots;
    private final AtomicInteger last = new AtomicInteger();
    private final AtomicIntegerArray flags;
    private final int[] places;

    /** Creates a free lock for the process ids 0 to {@code processes - 1}. */
    public ShortAndersonLock(int processes) {
        this.processes = Checks.processCount(processes);
        if (processes == 1) {
            throw new IllegalArgumentException("One process would leave this lock no slot: pass a count of 2 or more");
        }
        slots = processes - 1; // Wrong: every process needs a slot.
        flags = new AtomicIntegerArray(slots);
        flags.set(0, HAS_LOCK);
        places = new int[processes];
    }

    @Override
    public void lock(int process) {
        Checks.process(process, processes);
        int place = doorway();
        places[process] = place;
        if (place == slots - 1) {
            // Fetch-and-add cannot wrap. This keeps the counter small and leaves its remainder as it is.
            last.getAndAdd(-slots);
        }
        while (flags.get(place) == MUST_WAIT) {
            Spin.pause();
        }
        flags.set(place, MUST_WAIT);
    }

    private int doorway() {
        return last.getAndIncrement() % slots;
    }

    @Override
    public void unlock(int process) {
        Checks.process(process, processes);
        flags.set((places[process] + 1) % slots, HAS_LOCK);
    }

    @Override
    public int processes() {
        return processes;
    }
}
