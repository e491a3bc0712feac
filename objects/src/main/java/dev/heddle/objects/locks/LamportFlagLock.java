package dev.heddle.objects.locks;

import dev.heddle.objects.internal.Checks;
import dev.heddle.objects.internal.Spin;
import dev.heddle.objects.internal.Tickets;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLongArray;

/**
 * The first variant of Lamport's bakery: a flag says that a process competes, and its label, which is never reset,
 * gives its place in line.
 *
 * <p>Starvation-free and first come, first served, with a waiting bound of n - 1.
 *
 * <p>Cost: 2n single-writer read/write registers. Labels grow with every entry; they have 63 bits. A process alone
 * takes 2n + 1 steps to enter and one to leave.
 */
public final class LamportFlagLock implements ProcessLock {
    private final int processes;
    private final AtomicIntegerArray want;
    private final AtomicLongArray label;

    /** Creates a free lock for the process ids 0 to {@code processes - 1}. */
    public LamportFlagLock(int processes) {
        this.processes = Checks.processCount(processes);
        want = new AtomicIntegerArray(processes);
        label = new AtomicLongArray(processes);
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
        return mine;
    }

    private boolean someoneIsAhead(long mine, int process) {
        for (int other = 0; other < processes; other++) {
            if (other != process && want.get(other) == 1 && Tickets.precedes(label.get(other), other, mine, process)) {
                return true;
            }
        }
        return false;
    }

    @Override
    public void unlock(int process) {
        Checks.process(process, processes);
        want.set(process, 0);
    }

    @Override
    public int processes() {
        return processes;
    }
}
