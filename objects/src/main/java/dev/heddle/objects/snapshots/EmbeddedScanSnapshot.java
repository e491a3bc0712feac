package dev.heddle.objects.snapshots;

import dev.heddle.objects.internal.Checks;
import dev.heddle.objects.internal.Update;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;

/**
 * The unbounded single-writer snapshot of Afek and others: every update scans first, and stores that view beside its
 * value. A scan returns two collects that agree. Failing that, it sees some register change twice, and borrows the view
 * of the second change, whose whole scan ran within its own.
 *
 * <p>Linearizable and wait-free.
 *
 * <p>Cost: n registers of n + 1 values. A scan makes at most n(n + 1) reads, or n(n + 2) if the scanner owns no
 * component. An update is a scan and one write.
 *
 * @param <T> the type of the components
 */
public final class EmbeddedScanSnapshot<T> implements Snapshot<T> {
    private final AtomicReferenceArray<Update<T>> registers;

    /** Creates a snapshot with one component for each process, all holding {@code initial}. */
    public EmbeddedScanSnapshot(int processes, T initial) {
        registers = Update.registers(Checks.processCount(processes), initial);
    }

    @Override
    public void update(int process, T value) {
        Checks.process(process, processes());
        registers.set(process, new Update<>(process, Checks.value(value), scan()));
    }

    @Override
    public List<T> scan() {
        boolean[] moved = new boolean[processes()];
        List<Update<T>> before = Update.collect(registers);
        while (true) {
            List<Update<T>> after = Update.collect(registers);
            if (after.equals(before)) {
                return Update.values(after);
            }
            for (int process = 0; process < moved.length; process++) {
                if (after.get(process) != before.get(process)) {
                    if (moved[process]) {
                        return after.get(process).view();
                    }
                    moved[process] = true;
                }
            }
            before = after;
        }
    }

    @Override
    public int processes() {
        return registers.length();
    }
}
