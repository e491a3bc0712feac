package dev.heddle.objects.snapshots;

import dev.heddle.objects.internal.Checks;
import dev.heddle.objects.internal.Update;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;

/**
 * A snapshot that collects until two collects in a row agree: memory held exactly those values between the two.
 *
 * <p>Linearizable and lock-free. An update is wait-free, but a stream of updates can starve a scan.
 *
 * <p>Cost: n registers. An update is one step; a scan takes 2n reads, and up to n more for each update that disturbs
 * it.
 *
 * @param <T> the type of the components
 */
public final class DoubleCollectSnapshot<T> implements Snapshot<T> {
    private final AtomicReferenceArray<Update<T>> registers;

    /** Creates a snapshot with one component for each process, all holding {@code initial}. */
    public DoubleCollectSnapshot(int processes, T initial) {
        registers = Update.registers(Checks.processCount(processes), initial);
    }

    @Override
    public void update(int process, T value) {
        Checks.process(process, processes());
        registers.set(process, new Update<>(process, Checks.value(value), List.of()));
    }

    @Override
    public List<T> scan() {
        List<Update<T>> before = Update.collect(registers);
        while (true) {
            List<Update<T>> after = Update.collect(registers);
            if (after.equals(before)) {
                return Update.values(after);
            }
            before = after;
        }
    }

    @Override
    public int processes() {
        return registers.length();
    }
}
