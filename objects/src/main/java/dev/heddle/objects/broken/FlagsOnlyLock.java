package dev.heddle.objects.broken;

import dev.heddle.objects.internal.Checks;
import dev.heddle.objects.internal.Spin;
import dev.heddle.objects.locks.ProcessLock;
import java.util.concurrent.atomic.AtomicIntegerArray;

/** Peterson's lock without the victim: if both processes raise their flags, both wait for ever. */
public final class FlagsOnlyLock implements ProcessLock {
    private final AtomicIntegerArray want = new AtomicIntegerArray(2);

    /** Creates a free lock for the process ids 0 and 1. */
    public FlagsOnlyLock() {}

    @Override
    public void lock(int process) {
        Checks.process(process, 2);
        doorway(process);
        while (want.get(1 - process) == 1) {
            Spin.pause();
        }
    }

    private void doorway(int process) {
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
