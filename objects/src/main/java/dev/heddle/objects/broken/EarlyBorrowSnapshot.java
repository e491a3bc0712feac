package dev.heddle.objects.broken;

import dev.heddle.objects.internal.Checks;
import dev.heddle.objects.internal.Update;
import dev.heddle.objects.snapshots.Snapshot;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;

/**
 * The embedded-scan snapshot borrowing after two values of a register instead of three: the borrowed view may predate
 * the scan, and miss a finished update.
 *
 * @param <T> the type of the components
 */
public final class EarlyBorrowSnapshot<T> implements Snapshot<T> {
    private final AtomicReferenceArray<Update<T>> registers;

    /** Creates a snapshot with one component for each process, all holding {@code initial}. */
    public EarlyBorrowSnapshot(int processes, T initial) {
        registers = Update.registers(Checks.processCount(processes), initial);
    }

    @Override
    public void update(int process, T value) {
        Checks.process(process, processes());
        registers.set(process, new Update<>(process, Checks.value(value), scan()));
    }

    @Override
    public List<T> scan() {
        List<Update<T>> before = Update.collect(registers);
        List<Update<T>> after = Update.collect(registers);
        for (int process = 0; process < processes(); process++) {
            if (after.get(process) != before.get(process)) {
                return after.get(process).view(); // Wrong: should wait for a second change.
            }
        }
        return Update.values(after);
    }

    @Override
    public int processes() {
        return registers.length();
    }
}
