package dev.heddle.objects.consensus;

import dev.heddle.objects.internal.Checks;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * The first proposal to replace "undecided" wins. It serves any number of processes, so compare-and-swap has an infinite
 * consensus number.
 *
 * <p>Cost: one register, and one step a call.
 *
 * @param <T> the type of the values
 */
public final class CompareAndSwapConsensus<T> implements Consensus<T> {
    private final int processes;
    private final AtomicReference<@Nullable T> decision = new AtomicReference<>();

    /** Creates an undecided object for the process ids 0 to {@code processes - 1}. */
    public CompareAndSwapConsensus(int processes) {
        this.processes = Checks.processCount(processes);
    }

    @Override
    public T decide(int process, T value) {
        Checks.process(process, processes);
        T earlier = decision.compareAndExchange(null, Checks.value(value));
        return earlier == null ? value : earlier;
    }
}
