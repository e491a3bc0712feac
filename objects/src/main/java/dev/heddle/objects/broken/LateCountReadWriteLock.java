package dev.heddle.objects.broken;

import dev.heddle.objects.internal.Checks;
import dev.heddle.objects.internal.Spin;
import dev.heddle.objects.locks.ReadersWritersLock;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * The reader-preferring lock, but a reader first waits for the writer and then counts itself in. A writer can enter
 * between the two.
 */
public final class LateCountReadWriteLock implements ReadersWritersLock {
    private static final int WRITER = 1;
    private static final int READER = 2;

    private final int processes;
    private final AtomicInteger state = new AtomicInteger();

    /** Creates a free lock for the process ids 0 to {@code processes - 1}. */
    public LateCountReadWriteLock(int processes) {
        this.processes = Checks.processCount(processes);
    }

    @Override
    public void lockRead(int process) {
        Checks.process(process, processes);
        while ((state.get() & WRITER) != 0) {
            Spin.pause();
        }
        state.addAndGet(READER);
    }

    @Override
    public void unlockRead(int process) {
        Checks.process(process, processes);
        state.addAndGet(-READER);
    }

    @Override
    public void lockWrite(int process) {
        Checks.process(process, processes);
        while (!state.compareAndSet(0, WRITER)) {
            Spin.pause();
        }
    }

    @Override
    public void unlockWrite(int process) {
        Checks.process(process, processes);
        state.addAndGet(-WRITER);
    }
}
