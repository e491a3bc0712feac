package dev.heddle.objects.broken;

import dev.heddle.objects.internal.Checks;
import dev.heddle.objects.internal.Spin;
import dev.heddle.objects.locks.ProcessLock;

/**
 * The ticket lock with a plain read and write of its tail: two processes draw the same ticket and both enter, or wait
 * for a ticket already served.
 */
public final class ReadWriteTicketLock implements ProcessLock {
    private final int processes;
    private volatile long head;
    private volatile long tail;

    /** Creates a free lock for the process ids 0 to {@code processes - 1}. */
    public ReadWriteTicketLock(int processes) {
        this.processes = Checks.processCount(processes);
    }

    @Override
    public void lock(int process) {
        Checks.process(process, processes);
        long ticket = doorway();
        while (head != ticket) {
            Spin.pause();
        }
    }

    private long doorway() {
        long ticket = tail;
        tail = ticket + 1; // Wrong: not atomic with the read.
        return ticket;
    }

    @Override
    public void unlock(int process) {
        Checks.process(process, processes);
        long served = head;
        head = served + 1;
    }

    @Override
    public int processes() {
        return processes;
    }
}
