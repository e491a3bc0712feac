package dev.heddle.testsuites;

import dev.heddle.testsuites.internal.contracts.Candidate;
import dev.heddle.testsuites.internal.contracts.Contract;

/**
 * Checks a stack. It needs {@code push}, and one of {@code pop}, {@code tryPop} and {@code poll}. It uses {@code peek} or
 * {@code top} if there is one.
 */
public abstract class StackSuite extends ObjectSuite {
    protected StackSuite() {
        super(Contract.STACK);
    }

    /** Makes an empty stack. */
    protected abstract Object create() throws Exception;

    @Override
    final Candidate candidate() {
        return Candidate.of(this::create);
    }
}
