package dev.heddle.objects.broken;

import dev.heddle.objects.internal.Checks;
import dev.heddle.objects.internal.Spin;
import dev.heddle.objects.internal.Tickets;
import dev.heddle.objects.locks.ProcessLock;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLongArray;

/**
 * The second variant of Lamport's bakery with labels that start at 0: a process waits for ever behind a rival that has
 * never competed.
 */
public final class ZeroLabelLamportLock implements ProcessLock {
    private final int processes;
    private final AtomicIntegerArray want;
    private final AtomicLongArray label;
    private final boolean resumes;

    /** Creates the lock for the process ids 0 to {@code processes - 1}. */
    public ZeroLabelLamportLock(int processes) {
        this(processes, /* resumes= */ false);
    }

    private ZeroLabelLamportLock(int processes, boolean resumes) {
        this.processes = Checks.processCount(processes);
        this.resumes = resumes;
        want = new AtomicIntegerArray(processes);
        label = Tickets.filled(processes, 0); // Wrong: should be infinity.
    }

    /** Creates the variant that keeps waiting on a blocking rival, where the default restarts from process 0. */
    public static ZeroLabelLamportLock resuming(int processes) {
        return new ZeroLabelLamportLock(processes, /* resumes= */ true);
    }

    @Override
    public void lock(int process) {
        Checks.process(process, processes);
        long mine = doorway(process);
        int other = 0;
        while (other < processes) {
            if (other != process
                    && (want.get(other) == 1 || Tickets.precedes(label.get(other), other, mine, process))) {
                Spin.pause();
                other = resumes ? other : 0;
            } else {
                other++;
            }
        }
    }

    private long doorway(int process) {
        want.set(process, 1);
        long mine = Tickets.max(label) + 1;
        label.set(process, mine);
        want.set(process, 0);
        return mine;
    }

    @Override
    public void unlock(int process) {
        Checks.process(process, processes);
        label.set(process, Tickets.INFINITY);
    }

    @Override
    public int processes() {
        return processes;
    }
}
