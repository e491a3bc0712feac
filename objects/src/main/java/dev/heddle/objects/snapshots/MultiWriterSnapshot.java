package dev.heddle.objects.snapshots;

import dev.heddle.objects.internal.Checks;
import dev.heddle.objects.internal.Update;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;

/**
 * A snapshot in which any process may update any component. As in {@link EmbeddedScanSnapshot}, an update stores a view
 * for others to borrow, but a scan counts changes by writer and not by register.
 *
 * <p>Linearizable and wait-free.
 *
 * <p>Cost: m registers for m components. With n processes, a scan makes at most m(2n + 2) reads. An update is a scan
 * and one write.
 *
 * @param <T> the type of the components
 */
public final class MultiWriterSnapshot<T> {
    private static final int NEVER = 0;

    private final int processes;
    private final AtomicReferenceArray<Update<T>> registers;

    /** Creates components that all hold {@code initial}, for the process ids 0 to {@code processes - 1}. */
    public MultiWriterSnapshot(int processes, int components, T initial) {
        this.processes = Checks.processCount(processes);
        if (components < 1) {
            throw new IllegalArgumentException(
                    "A snapshot cannot have " + components + " components: pass a count of 1 or more");
        }
        registers = Update.registers(components, initial);
    }

    /**
     * Sets a component on behalf of a process.
     *
     * @throws IllegalArgumentException if there is no such process or component
     */
    public void update(int process, int component, T value) {
        Checks.process(process, processes);
        if (component < 0 || component >= registers.length()) {
            throw new IllegalArgumentException(
                    "No component " + component + ": pass an index from 0 to " + (registers.length() - 1));
        }
        registers.set(component, new Update<>(process, Checks.value(value), scan()));
    }

    /** Returns an immutable list of all components as they were at one instant of the call. Any thread may scan. */
    public List<T> scan() {
        int[] firstMoved = new int[processes];
        List<Update<T>> before = Update.collect(registers);
        for (int round = 1; ; round++) {
            List<Update<T>> after = Update.collect(registers);
            if (after.equals(before)) {
                return Update.values(after);
            }
            for (int component = 0; component < after.size(); component++) {
                Update<T> update = after.get(component);
                if (update == before.get(component)) {
                    continue;
                }
                if (firstMoved[update.writer()] == NEVER) {
                    firstMoved[update.writer()] = round;
                } else if (round >= firstMoved[update.writer()] + 2) {
                    // Adjacent rounds share a collect and can show a writer's updates out of order.
                    // Two rounds on, this update is surely the later one, so its scan began within ours.
                    return update.view();
                }
            }
            before = after;
        }
    }
}
