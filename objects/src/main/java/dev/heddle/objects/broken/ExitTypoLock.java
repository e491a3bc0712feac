package dev.heddle.objects.broken;

import dev.heddle.objects.internal.Checks;
import dev.heddle.objects.internal.Spin;
import dev.heddle.objects.locks.ProcessLock;
import java.util.concurrent.atomic.AtomicIntegerArray;

/**
 * The symmetric lock where process 1 lowers process 0's flag on exit: its own flag blocks process 0 for ever, and the
 * erased one lets both enter.
 */
public final class ExitTypoLock implements ProcessLock {
    private final AtomicIntegerArray want = new AtomicIntegerArray(2);
    private volatile int priority;

    /** Creates a free lock for the process ids 0 and 1. */
    public ExitTypoLock() {}

    @Override
    public void lock(int process) {
        Checks.process(process, 2);
        int other = 1 - process;
        while (true) {
            doorway(process);
            if (priority == process) {
                while (want.get(other) == 1) {
                    Spin.pause();
                }
                return;
            }
            if (want.get(other) == 0) {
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
        want.set(0, 0); // Wrong: should be want[process].
    }

    @Override
    public int processes() {
        return 2;
    }
}
