package dev.heddle.objects.broken;

import dev.heddle.objects.internal.Checks;
import dev.heddle.objects.internal.Spin;
import dev.heddle.objects.locks.ProcessLock;
import java.util.concurrent.atomic.AtomicIntegerArray;

/**
 * The symmetric lock with its else bound to the inner if: the process with priority enters without looking, and joins
 * the other.
 */
public final class DanglingElseLock implements ProcessLock {
    private final AtomicIntegerArray want = new AtomicIntegerArray(2);
    private volatile int priority;

    /** Creates a free lock for the process ids 0 and 1. */
    public DanglingElseLock() {}

    @Override
    public void lock(int process) {
        Checks.process(process, 2);
        int other = 1 - process;
        while (true) {
            doorway(process);
            if (priority == process) {
                return; // Wrong: the wait below belongs here.
            }
            if (want.get(other) == 0) {
                while (want.get(other) == 1) {
                    Spin.pause();
                }
                return;
            }
        }
    }

    private void doorway(int process) {
        want.set(process, 0);
        while (want.get(1 - process) == 1 && priority != process) {
            Spin.pause();
        }
        want.set(process, 1);
    }

    @Override
    public void unlock(int process) {
        Checks.process(process, 2);
        priority = 1 - process;
        want.set(process, 0);
    }

    @Override
    public int processes() {
        return 2;
    }
}
