package dev.heddle.testsuites;

import dev.heddle.testsuites.internal.contracts.Candidate;
import dev.heddle.testsuites.internal.contracts.Contract;

/**
 * Checks a set. It needs {@code add} or {@code insert}, and {@code contains} or {@code member}. It uses {@code remove} or
 * {@code delete} if there is one.
 */
public abstract class SetSuite extends ObjectSuite {
    protected SetSuite() {
        super(Contract.SET);
    }

    /** Makes an empty set. */
    protected abstract Object create() throws Exception;

    @Override
    final Candidate candidate() {
        return Candidate.of(this::create);
    }
}
