package dev.heddle.objects.locks;

import dev.heddle.objects.internal.Checks;

/**
 * A one-shot contention detector: a process signs in, closes the door if it is open, and wins if nobody has signed in
 * since.
 *
 * <p>At most one process wins, and one that runs alone wins. Under contention all may lose.
 *
 * <p>Cost: two read/write registers and at most four steps, so it is wait-free.
 */
public final class Splitter {
    private final int processes;
    private volatile int lastArrived = -1;
    private volatile boolean closed;

    /** Creates an open splitter for the process ids 0 to {@code processes - 1}. */
    public Splitter(int processes) {
        this.processes = Checks.processCount(processes);
    }

    /** Returns whether the process wins. Once any call has returned, every new call loses. */
    public boolean compete(int process) {
        Checks.process(process, processes);
        lastArrived = process;
        if (closed) {
            return false;
        }
        closed = true;
        return lastArrived == process;
    }
}
