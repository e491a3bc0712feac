package dev.heddle.objects.broken;

import dev.heddle.objects.consensus.Consensus;
import dev.heddle.objects.internal.Checks;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Writes its proposal if it finds none, and returns what the register then holds. Two processes can both find none, and
 * the first can return before the second writes. No protocol on read/write registers alone can do better.
 *
 * @param <T> the type of the values
 */
public final class ReadWriteConsensus<T> implements Consensus<T> {
    private final int processes;
    private volatile @Nullable T decision;

    /** Creates an undecided object for the process ids 0 to {@code processes - 1}. */
    public ReadWriteConsensus(int processes) {
        this.processes = Checks.processCount(processes);
    }

    @Override
    public T decide(int process, T value) {
        Checks.process(process, processes);
        Checks.value(value);
        if (decision == null) {
            decision = value;
        }
        return Objects.requireNonNull(decision);
    }
}
