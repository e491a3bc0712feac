package dev.heddle.objects.broken;

import dev.heddle.objects.internal.Checks;
import dev.heddle.objects.internal.Spin;
import dev.heddle.objects.internal.Tickets;
import dev.heddle.objects.locks.ProcessLock;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLongArray;

/** The bakery with the process itself in its waiting loop: even alone, it waits for ever to be ahead of itself. */
public final class SelfWaitingBakeryLock implements ProcessLock {
    private final int processes;
    private final AtomicIntegerArray choosing;
    private final AtomicLongArray number;

    /** Creates a free lock for the process ids 0 to {@code processes - 1}. */
    public SelfWaitingBakeryLock(int processes) {
        this.processes = Checks.processCount(processes);
        choosing = new AtomicIntegerArray(processes);
        number = new AtomicLongArray(processes);
    }

    @Override
    public void lock(int process) {
        Checks.process(process, processes);
        long mine = doorway(process);
        for (int other = 0; other < processes; other++) {
            // Wrong: should skip other == process.
            while (choosing.get(other) == 1) {
                Spin.pause();
            }
            while (!mayPass(mine, process, other)) {
                Spin.pause();
            }
        }
    }

    private long doorway(int process) {
        choosing.set(process, 1);
        long mine = Tickets.max(number) + 1;
        number.set(process, mine);
        choosing.set(process, 0);
        return mine;
    }

    private boolean mayPass(long mine, int process, int other) {
        long ticket = number.get(other);
        return ticket == 0 || Tickets.precedes(mine, process, ticket, other);
    }

    @Override
    public void unlock(int process) {
        Checks.process(process, processes);
        number.set(process, 0);
    }

    @Override
    public int processes() {
        return processes;
    }
}
