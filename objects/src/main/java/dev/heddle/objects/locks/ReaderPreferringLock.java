package dev.heddle.objects.locks;

import dev.heddle.objects.internal.Checks;
import dev.heddle.objects.internal.Spin;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * One word counts the readers above a bit for the writer. A reader counts itself in first and then waits for the bit to
 * clear, so no further writer gets in before it.
 *
 * <p>No reader starves. A writer can, since it needs a moment at which the whole word is zero.
 *
 * <p>Cost: one register with fetch-and-add and compare-and-swap.
 */
public final class ReaderPreferringLock implements ReadersWritersLock {
    private static final int WRITER = 1;
    private static final int READER = 2;

    private final int processes;
    private final AtomicInteger state = new AtomicInteger();

    /** Creates a free lock for the process ids 0 to {@code processes - 1}. */
    public ReaderPreferringLock(int processes) {
        this.processes = Checks.processCount(processes);
    }

    @Override
    public void lockRead(int process) {
        Checks.process(process, processes);
        state.addAndGet(READER);
        while ((state.get() & WRITER) != 0) {
            Spin.pause();
        }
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
