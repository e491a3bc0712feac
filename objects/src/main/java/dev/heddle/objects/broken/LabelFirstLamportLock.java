package dev.heddle.objects.broken;

import dev.heddle.objects.internal.Checks;
import dev.heddle.objects.internal.Spin;
import dev.heddle.objects.internal.Tickets;
import dev.heddle.objects.locks.ProcessLock;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLongArray;

/**
 * The second variant of Lamport's bakery reading a rival's label before its flag: the rival ends its doorway between
 * the two reads, and both enter.
 */
public final class LabelFirstLamportLock implements ProcessLock {
    private final int processes;
    private final AtomicIntegerArray want;
    private final AtomicLongArray label;
    private final boolean resumes;

    /** Creates the lock for the process ids 0 to {@code processes - 1}. */
    public LabelFirstLamportLock(int processes) {
        this(processes, Tickets.INFINITY, /* resumes= */ false);
    }

    private LabelFirstLamportLock(int processes, long initialLabel, boolean resumes) {
        this.processes = Checks.processCount(processes);
        this.resumes = resumes;
        want = new AtomicIntegerArray(processes);
        label = Tickets.filled(processes, initialLabel);
    }

    /** Creates the variant that keeps waiting on a blocking rival, where the default restarts from process 0. */
    public static LabelFirstLamportLock resuming(int processes) {
        return new LabelFirstLamportLock(processes, Tickets.INFINITY, /* resumes= */ true);
    }

    /** Creates the variant that also has the fault of {@link ZeroLabelLamportLock}. */
    public static LabelFirstLamportLock withZeroLabels(int processes) {
        return new LabelFirstLamportLock(processes, 0, /* resumes= */ false);
    }

    /** Combines {@link #resuming} and {@link #withZeroLabels}. */
    public static LabelFirstLamportLock resumingWithZeroLabels(int processes) {
        return new LabelFirstLamportLock(processes, 0, /* resumes= */ true);
    }

    @Override
    public void lock(int process) {
        Checks.process(process, processes);
        long mine = doorway(process);
        int other = 0;
        while (other < processes) {
            // Wrong: should read the flag first.
            if (other != process
                    && (Tickets.precedes(label.get(other), other, mine, process) || want.get(other) == 1)) {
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
