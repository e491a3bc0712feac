package dev.heddle.objects.broken;

import dev.heddle.objects.internal.Checks;
import dev.heddle.objects.internal.Spin;
import dev.heddle.objects.internal.Tickets;
import dev.heddle.objects.locks.ProcessLock;
import java.util.concurrent.atomic.AtomicLongArray;

/**
 * The bakery without its choosing flags: a process overlooks a rival that is about to write an equal number, and both
 * enter.
 */
public final class NoChoosingBakeryLock implements ProcessLock {
    private final int processes;
    private final AtomicLongArray number;

    /** Creates a free lock for the process ids 0 to {@code processes - 1}. */
    public NoChoosingBakeryLock(int processes) {
        this.processes = Checks.processCount(processes);
        number = new AtomicLongArray(processes);
    }

    @Override
    public void lock(int process) {
        Checks.process(process, processes);
        long mine = doorway(process);
        for (int other = 0; other < processes; other++) {
            if (other != process) {
                // Wrong: other may have read the numbers and not yet written its own.
                while (!mayPass(mine, process, other)) {
                    Spin.pause();
                }
            }
        }
    }

    private long doorway(int process) {
        long mine = Tickets.max(number) + 1;
        number.set(process, mine);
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
