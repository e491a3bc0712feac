package dev.heddle.objects.broken;

import dev.heddle.objects.internal.Checks;
import dev.heddle.objects.internal.Spin;
import dev.heddle.objects.internal.Tickets;
import dev.heddle.objects.locks.ProcessLock;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLongArray;

/** The bakery without the tie-break, where equal numbers pass: two processes that pick the same number both enter. */
public final class TiesPassBakeryLock implements ProcessLock {
    private final int processes;
    private final AtomicIntegerArray choosing;
    private final AtomicLongArray number;

    /** Creates a free lock for the process ids 0 to {@code processes - 1}. */
    public TiesPassBakeryLock(int processes) {
        this.processes = Checks.processCount(processes);
        choosing = new AtomicIntegerArray(processes);
        number = new AtomicLongArray(processes);
    }

    @Override
    public void lock(int process) {
        Checks.process(process, processes);
        long mine = doorway(process);
        for (int other = 0; other < processes; other++) {
            if (other != process) {
                while (choosing.get(other) == 1) {
                    Spin.pause();
                }
                while (!mayPass(mine, other)) {
                    Spin.pause();
                }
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

    private boolean mayPass(long mine, int other) {
        long ticket = number.get(other);
        return ticket == 0 || mine <= ticket; // Wrong: ids should break a tie.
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
