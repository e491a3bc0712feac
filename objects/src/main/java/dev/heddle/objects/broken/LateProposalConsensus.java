package dev.heddle.objects.broken;

import dev.heddle.objects.consensus.Consensus;
import dev.heddle.objects.internal.Checks;
import dev.heddle.objects.registers.TestAndSetRegister;

/**
 * The test-and-set protocol for two, but the winner announces its proposal only after the race. The loser can look
 * first, and return an initial value that nobody proposed.
 *
 * @param <T> the type of the values
 */
public final class LateProposalConsensus<T> implements Consensus<T> {
    private final TestAndSetRegister taken = new TestAndSetRegister();
    private volatile T winning;

    /** Creates an undecided object for the process ids 0 and 1, whose register holds {@code initial}. */
    public LateProposalConsensus(T initial) {
        winning = Checks.value(initial);
    }

    @Override
    public T decide(int process, T value) {
        Checks.process(process, 2);
        Checks.value(value);
        if (taken.testAndSet()) {
            return winning;
        }
        winning = value;
        return value;
    }
}
