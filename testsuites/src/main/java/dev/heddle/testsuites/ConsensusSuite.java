package dev.heddle.testsuites;

import dev.heddle.Property;
import dev.heddle.internal.util.Counts;
import dev.heddle.testsuites.internal.contracts.Candidate;
import dev.heddle.testsuites.internal.contracts.Contract;
import java.util.Set;
import org.junit.jupiter.api.Test;

/**
 * Checks a consensus protocol. It needs {@code decide} or {@code propose}, which takes a value, or the process's id and a
 * value, and returns the decision. Each process calls it once. The suite always claims agreement, validity and
 * wait-freedom.
 */
public abstract class ConsensusSuite extends ObjectSuite {
    protected ConsensusSuite() {
        super(Contract.CONSENSUS);
    }

    /** Makes an undecided object for a number of processes. */
    protected abstract Object create(int processes) throws Exception;

    /** By default two. */
    protected int processes() {
        return 2;
    }

    /** How many values can be proposed, counted from 0: two for binary consensus. By default there is no bound. */
    protected int values() {
        return Candidate.UNBOUNDED;
    }

    @Test
    public final void hasAgreement() {
        grade(safety(), Property.AGREEMENT);
    }

    @Test
    public final void hasValidity() {
        grade(safety(), Property.VALIDITY);
    }

    @Override
    final Set<Property> standardClaims() {
        return Set.of(Property.LINEARIZABILITY, Property.AGREEMENT, Property.VALIDITY, Property.WAIT_FREEDOM);
    }

    @Override
    final Candidate candidate() {
        int processes = processes();
        return Candidate.of(() -> create(processes))
                .withSize(processes, "The number of processes")
                .withCapacity(Counts.atLeast(2, values(), "The number of values"));
    }
}
