package dev.heddle.objects.locks;

import dev.heddle.objects.internal.Checks;
import dev.heddle.objects.internal.Spin;
import dev.heddle.objects.internal.Tickets;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLongArray;

/**
 * Lamport's bakery: take a number above all that you see, then wait for everyone with a smaller one. Process ids break
 * ties, and {@code choosing} makes others wait for a number that is still being picked.
 *
 * <p>Starvation-free and first come, first served, with a waiting bound of n - 1.
 *
 * <p>Cost: 2n single-writer read/write registers. Numbers grow for as long as the lock stays contended; they have 63
 * bits. A process alone takes 3n + 1 steps to enter and one to leave.
 */
public final class BakeryLock implements ProcessLock {
    private final int processes;
    private final AtomicIntegerArray choosing;
    private final AtomicLongArray number;

    /** Creates a free lock for the process ids 0 to {@code processes - 1}. */
    public BakeryLock(int processes) {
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
                while (!mayPass(mine, process, other)) {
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
