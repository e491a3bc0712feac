package dev.heddle.testsuites;

import dev.heddle.testsuites.internal.contracts.Candidate;
import dev.heddle.testsuites.internal.contracts.Contract;

/**
 * Checks an exchanger. It needs {@code exchange} or {@code swap}, with or without a time-out, and uses both forms if it has
 * them. When its time is up, a call throws {@link java.util.concurrent.TimeoutException} or returns null.
 */
public abstract class ExchangerSuite extends ObjectSuite {
    protected ExchangerSuite() {
        super(Contract.EXCHANGER);
    }

    protected abstract Object create() throws Exception;

    @Override
    final Candidate candidate() {
        return Candidate.of(this::create);
    }
}
