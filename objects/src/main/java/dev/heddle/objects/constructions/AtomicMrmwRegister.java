package dev.heddle.objects.constructions;

import dev.heddle.objects.internal.Checks;
import dev.heddle.objects.internal.Stamped;
import java.util.ArrayList;
import java.util.List;

/**
 * Each process has a register of its own. A writer stamps its value above all that it finds, and a reader takes the highest
 * stamp. The higher process id wins a tie.
 *
 * <p>Cost: n {@link AtomicMrswRegister}s. Every call reads them all, and a write then writes one.
 *
 * @param <T> the type of the value
 */
public final class AtomicMrmwRegister<T> {
    private final List<AtomicMrswRegister<Stamped<T>>> own = new ArrayList<>();

    /** Creates a register for the process ids 0 to {@code processes - 1} that holds {@code initial}. */
    public AtomicMrmwRegister(int processes, T initial) {
        Checks.size((int) Math.pow(Checks.processCount(processes), 3), "registers");
        while (own.size() < processes) {
            own.add(new AtomicMrswRegister<>(processes, Stamped.first(initial)));
        }
    }

    /** Returns the value last written, or the initial value. */
    public T read(int process) {
        return latest(process).value();
    }

    /** Replaces the value. */
    public void write(int process, T value) {
        Checks.value(value);
        Stamped<T> latest = latest(process);
        own.get(process).write(latest.next(value));
    }

    private Stamped<T> latest(int process) {
        Stamped<T> latest = own.get(0).read(process);
        for (int other = 1; other < own.size(); other++) {
            latest = latest.orLater(own.get(other).read(process));
        }
        return latest;
    }
}
