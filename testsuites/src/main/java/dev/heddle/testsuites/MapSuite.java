package dev.heddle.testsuites;

import dev.heddle.testsuites.internal.contracts.Candidate;
import dev.heddle.testsuites.internal.contracts.Contract;

/**
 * Checks a map. It needs {@code put}, and {@code get} or {@code lookup}. It uses {@code remove} or {@code delete}, {@code
 * containsKey}, {@code putIfAbsent} and {@code replace} where the class has its own.
 */
public abstract class MapSuite extends ObjectSuite {
    protected MapSuite() {
        super(Contract.MAP);
    }

    /** Makes an empty map. */
    protected abstract Object create() throws Exception;

    @Override
    final Candidate candidate() {
        return Candidate.of(this::create);
    }
}
