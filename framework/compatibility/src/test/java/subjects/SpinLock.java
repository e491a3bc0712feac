package subjects;

import java.util.concurrent.atomic.AtomicBoolean;

/** Excludes and never deadlocks, but is unfair in every way. */
public class SpinLock {
    private final AtomicBoolean held = new AtomicBoolean();
    private volatile boolean wanted;

    public void lock() {
        announce();
        while (held.getAndSet(true)) {
            Thread.onSpinWait();
        }
    }

    private void announce() {
        wanted = true;
    }

    public void unlock() {
        held.set(false);
    }

    public boolean wasWanted() {
        return wanted;
    }
}
