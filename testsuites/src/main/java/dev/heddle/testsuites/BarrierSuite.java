package dev.heddle.testsuites;

import dev.heddle.testsuites.internal.contracts.Candidate;
import dev.heddle.testsuites.internal.contracts.Contract;

/**
 * Checks a reusable barrier through three rounds. It needs {@code await}, {@code arriveAndAwait}, {@code sync} or {@code
 * barrier}, which takes nothing or the caller's id. What that returns is not compared.
 */
public abstract class BarrierSuite extends ObjectSuite {
    protected BarrierSuite() {
        super(Contract.BARRIER);
    }

    protected abstract Object create(int parties) throws Exception;

    /** By default three, which is the fewest that show a barrier waking only one. */
    protected int parties() {
        return 3;
    }

    @Override
    final Candidate candidate() {
        int parties = parties();
        return Candidate.of(() -> create(parties)).withSize(parties, "The number of parties");
    }
}
