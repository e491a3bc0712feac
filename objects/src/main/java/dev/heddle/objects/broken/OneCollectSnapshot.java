package dev.heddle.objects.broken;

import dev.heddle.objects.internal.Checks;
import dev.heddle.objects.internal.Update;
import dev.heddle.objects.snapshots.Snapshot;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;

/**
 * A scan that reads each register once: it can pair an old value with a newer one that never coexisted with it.
 *
 * @param <T> the type of the components
 */
public final class OneCollectSnapshot<T> implements Snapshot<T> {
    private final AtomicReferenceArray<Update<T>> registers;

    /** Creates a snapshot with one component for each process, all holding {@code initial}. */
    public OneCollectSnapshot(int processes, T initial) {
        registers = Update.registers(Checks.processCount(processes), initial);
    }

    @Override
    public void update(int process, T value) {
        Checks.process(process, processes());
        registers.set(process, new Update<>(process, Checks.value(value), List.of()));
    }

    @Override
    public List<T> scan() {
        return Update.values(Update.collect(registers));
    }

    @Override
    public int processes() {
        return registers.length();
    }
}
