package dev.heddle.objects.locks;

import dev.heddle.objects.internal.Checks;
import dev.heddle.objects.internal.Spin;
import java.util.concurrent.atomic.AtomicIntegerArray;

/**
 * Peterson's lock for n processes: each of n - 1 levels holds back the last process to reach it, so only one gets
 * through them all.
 *
 * <p>Starvation-free. Beyond two processes it is not first come, first served and has no waiting bound.
 *
 * <p>Cost: 2n - 1 read/write registers. A process alone takes n + 1 steps a level to enter and one step to leave.
 */
public final class FilterLock implements ProcessLock {
    private final int processes;
    private final AtomicIntegerArray levels;
    private final AtomicIntegerArray victims;

    /** Creates a free lock for the process ids 0 to {@code processes - 1}. */
    public FilterLock(int processes) {
        this.processes = Checks.processCount(processes);
        levels = new AtomicIntegerArray(processes);
        victims = new AtomicIntegerArray(processes);
    }

    @Override
    public void lock(int process) {
        Checks.process(process, processes);
        for (int level = 1; level < processes; level++) {
            doorway(process, level);
            while (isHeldBack(process, level)) {
                Spin.pause();
            }
        }
    }

    private void doorway(int process, int level) {
        levels.set(process, level);
        victims.set(level, process);
    }

    private boolean isHeldBack(int process, int level) {
        for (int other = 0; other < processes; other++) {
            if (other != process && levels.get(other) >= level && victims.get(level) == process) {
                return true;
            }
        }
        return false;
    }

    @Override
    public void unlock(int process) {
        Checks.process(process, processes);
        levels.set(process, 0);
    }

    @Override
    public int processes() {
        return processes;
    }
}
