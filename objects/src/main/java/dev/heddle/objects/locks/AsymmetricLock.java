package dev.heddle.objects.locks;

import dev.heddle.objects.internal.Checks;
import dev.heddle.objects.internal.Spin;
import java.util.concurrent.atomic.AtomicIntegerArray;

/**
 * A two-process lock in which process 1 always gives way to process 0.
 *
 * <p>Deadlock-free. Process 0 never starves; process 1 can.
 *
 * <p>Cost: two single-writer bits. Alone, process 0 takes two steps to enter and process 1 four; each takes one to
 * leave.
 */
public final class AsymmetricLock implements ProcessLock {
    private final AtomicIntegerArray want = new AtomicIntegerArray(2);

    /** Creates a free lock for the process ids 0 and 1. */
    public AsymmetricLock() {}

    @Override
    public void lock(int process) {
        Checks.process(process, 2);
        if (process == 0) {
            doorway(0);
            while (want.get(1) == 1) {
                Spin.pause();
            }
        } else {
            do {
                doorway(1);
            } while (want.get(0) == 1);
        }
    }

    private void doorway(int process) {
        if (process == 1) {
            want.set(1, 0);
            while (want.get(0) == 1) {
                Spin.pause();
            }
        }
        want.set(process, 1);
    }

    @Override
    public void unlock(int process) {
        Checks.process(process, 2);
        want.set(process, 0);
    }

    @Override
    public int processes() {
        return 2;
    }
}
