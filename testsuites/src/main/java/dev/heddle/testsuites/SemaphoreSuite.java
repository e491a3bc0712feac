package dev.heddle.testsuites;

import dev.heddle.testsuites.internal.contracts.Candidate;
import dev.heddle.testsuites.internal.contracts.Contract;

/**
 * Checks a counting semaphore. It needs {@code acquire}, {@code down} or {@code P}, and {@code release}, {@code up}, {@code
 * signal} or {@code V}. It uses {@code tryAcquire} and its timed form if there are any.
 */
public abstract class SemaphoreSuite extends ObjectSuite {
    protected SemaphoreSuite() {
        super(Contract.SEMAPHORE);
    }

    protected abstract Object create(int permits) throws Exception;

    /** How many permits it starts with. By default one. */
    protected int permits() {
        return 1;
    }

    @Override
    final Candidate candidate() {
        int permits = permits();
        return Candidate.of(() -> create(permits)).withPermits(permits);
    }
}
