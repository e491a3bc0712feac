package dev.heddle.objects.locks;

import dev.heddle.objects.internal.Checks;
import dev.heddle.objects.internal.Spin;
import java.util.concurrent.atomic.AtomicLong;

/**
 * The ticket lock in one read-modify-write register, which holds the pair (first, last): a process draws {@code last}
 * and waits until {@code first} reaches it. Both count modulo n.
 *
 * <p>Starvation-free and first come, first served, with a waiting bound of n - 1.
 *
 * <p>Cost: one register of O(log n) bits, on which all waiters spin. A process alone takes two steps to enter and one
 * to leave.
 */
public final class TicketLock implements ProcessLock {
    private static final long ONE_FIRST = 1;
    private static final long ONE_LAST = 1L << Integer.SIZE;

    private final int processes;
    /** The low half is first; the high half, taken modulo n, is last. */
    private final AtomicLong counters = new AtomicLong();

    private final int[] tickets;

    /** Creates a free lock for the process ids 0 to {@code processes - 1}. */
    public TicketLock(int processes) {
        this.processes = Checks.processCount(processes);
        tickets = new int[processes];
    }

    @Override
    public void lock(int process) {
        Checks.process(process, processes);
        int ticket = doorway();
        tickets[process] = ticket;
        while ((int) counters.get() != ticket) {
            Spin.pause();
        }
    }

    /** Fetch-and-add, since a compare-and-set loop could fail for ever and starve the caller. */
    private int doorway() {
        return (int) (counters.getAndAdd(ONE_LAST) / ONE_LAST) % processes;
    }

    @Override
    public void unlock(int process) {
        Checks.process(process, processes);
        // Fetch-and-add cannot wrap at n, so the holder of the top ticket winds both halves back by n.
        long rewind = tickets[process] == processes - 1 ? processes * (ONE_FIRST + ONE_LAST) : 0;
        counters.getAndAdd(ONE_FIRST - rewind);
    }

    @Override
    public int processes() {
        return processes;
    }
}
