package dev.heddle.objects.locks;

import dev.heddle.objects.internal.Checks;
import dev.heddle.objects.internal.Spin;
import java.util.concurrent.atomic.AtomicIntegerArray;

/**
 * Lamport's fast mutex: the winner of a {@link Splitter} enters at once. If the race has no clear winner, its runners
 * wait for it to settle, and the last one to have closed the door enters.
 *
 * <p>Deadlock-free, but a process can starve.
 *
 * <p>Cost: n + 2 read/write registers. A process alone takes five steps to enter and two to leave, whatever n is.
 */
public final class FastLock implements ProcessLock {
    private static final int NOBODY = -1;

    private final int processes;
    private final AtomicIntegerArray racing;
    private volatile int lastArrived;
    private volatile int closedBy = NOBODY;

    /** Creates a free lock for the process ids 0 to {@code processes - 1}. */
    public FastLock(int processes) {
        this.processes = Checks.processCount(processes);
        racing = new AtomicIntegerArray(processes);
    }

    @Override
    public void lock(int process) {
        Checks.process(process, processes);
        while (!race(process)) {
            while (closedBy != NOBODY) {
                Spin.pause();
            }
        }
    }

    private boolean race(int process) {
        doorway(process);
        if (closedBy != NOBODY) {
            racing.set(process, 0);
            return false;
        }
        closedBy = process;
        if (lastArrived == process) {
            return true;
        }
        racing.set(process, 0);
        for (int other = 0; other < processes; other++) {
            while (racing.get(other) == 1) {
                Spin.pause();
            }
        }
        return closedBy == process;
    }

    private void doorway(int process) {
        racing.set(process, 1);
        lastArrived = process;
    }

    @Override
    public void unlock(int process) {
        Checks.process(process, processes);
        closedBy = NOBODY;
        racing.set(process, 0);
    }

    @Override
    public int processes() {
        return processes;
    }
}
