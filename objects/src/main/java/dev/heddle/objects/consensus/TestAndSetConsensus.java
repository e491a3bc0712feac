package dev.heddle.objects.consensus;

import dev.heddle.objects.internal.Checks;
import dev.heddle.objects.registers.TestAndSetRegister;
import java.util.concurrent.atomic.AtomicReferenceArray;

/**
 * Each of two processes announces its proposal, and then they race for one bit. The loser knows who won only because
 * there is nobody else: test-and-set has the consensus number 2.
 *
 * <p>Cost: two registers and the bit, and at most three steps a call.
 *
 * @param <T> the type of the values
 */
public final class TestAndSetConsensus<T> implements Consensus<T> {
    private final AtomicReferenceArray<T> proposed = new AtomicReferenceArray<>(2);
    private final TestAndSetRegister taken = new TestAndSetRegister();

    /** Creates an undecided object for the process ids 0 and 1. */
    public TestAndSetConsensus() {}

    @Override
    public T decide(int process, T value) {
        Checks.process(process, 2);
        proposed.set(process, Checks.value(value));
        return taken.testAndSet() ? proposed.get(1 - process) : value;
    }
}
