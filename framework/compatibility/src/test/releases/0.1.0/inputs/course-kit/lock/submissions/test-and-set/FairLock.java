package course;

import java.util.concurrent.atomic.AtomicBoolean;

/** Wrong: compare-and-set is against the rules. */
public class FairLock implements ProcessLock {
    private final AtomicBoolean held = new AtomicBoolean();

    public FairLock(int processes) {}

    @Override
    public void lock(int process) {
        while (!held.compareAndSet(false, true)) {
            Thread.onSpinWait();
        }
    }

    @Override
    public void unlock(int process) {
        held.set(false);
    }
}
