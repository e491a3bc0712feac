package dev.heddle.objects.locks;

import dev.heddle.objects.internal.Checks;
import dev.heddle.objects.internal.Spin;
import dev.heddle.objects.internal.Tickets;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLongArray;

/**
 * The second variant of Lamport's bakery: a flag says that a process is picking its label, and an infinite label says
 * that it does not compete.
 *
 * <p>Starvation-free and first come, first served, with a waiting bound of n - 1.
 *
 * <p>Cost: 2n single-writer read/write registers. Labels grow for as long as the lock stays contended; they have 63
 * bits. A process alone takes 3n + 1 steps to enter and one to leave.
 */
public final class LamportInfinityLock implements ProcessLock {
    private final int processes;
    private final AtomicIntegerArray want;
    private final AtomicLongArray label;

    /** Creates a free lock for the process ids 0 to {@code processes - 1}. */
    public LamportInfinityLock(int processes) {
        this.processes = Checks.processCount(processes);
        want = new AtomicIntegerArray(processes);
        label = Tickets.filled(processes, Tickets.INFINITY);
    }

    @Override
    public void lock(int process) {
        Checks.process(process, processes);
        long mine = doorway(process);
        while (someoneIsAhead(mine, process)) {
            Spin.pause();
        }
    }

    private long doorway(int process) {
        want.set(process, 1);
        long mine = Tickets.max(label) + 1;
        label.set(process, mine);
        want.set(process, 0);
        return mine;
    }

    private boolean someoneIsAhead(long mine, int process) {
        for (int other = 0; other < processes; other++) {
            // The flag comes first: a label is only final once the flag is down.
            if (other != process
                    && (want.get(other) == 1 || Tickets.precedes(label.get(other), other, mine, process))) {
                return true;
            }
        }
        return false;
    }

    @Override
    public void unlock(int process) {
        Checks.process(process, processes);
        label.set(process, Tickets.INFINITY);
    }

    @Override
    public int processes() {
        return processes;
    }
}
