package dev.heddle.objects.consensus;

/**
 * A one-shot agreement. All processes get the same value (agreement), which one of them has proposed (validity), each
 * in a bounded number of its own steps (wait-freedom).
 *
 * @param <T> the type of the values
 */
public interface Consensus<T> {
    /**
     * Proposes a value, and returns the one decided on. A process calls this once.
     *
     * @throws IllegalArgumentException if the protocol does not serve the process id
     */
    T decide(int process, T value);
}
