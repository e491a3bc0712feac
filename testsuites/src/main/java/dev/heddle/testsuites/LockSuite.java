package dev.heddle.testsuites;

import dev.heddle.LockCheck;
import dev.heddle.Property;
import dev.heddle.Result;
import dev.heddle.testsuites.internal.contracts.Candidate;
import dev.heddle.testsuites.internal.contracts.Contract;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

/**
 * Checks a lock with {@code lock()} and {@code unlock()}, or {@code lock(int)} and {@code unlock(int)}. It always claims
 * mutual exclusion and deadlock-freedom. All its tests share one search.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
public abstract class LockSuite {
    private @Nullable Result result;

    protected LockSuite() {}

    /** Makes a free lock for a number of processes. */
    protected abstract Object create(int processes) throws Exception;

    /** Further properties whose tests fail, and are not just skipped, unless they hold. */
    protected Set<Property> claims() {
        return Set.of();
    }

    /** Changes the check: the number of processes (two by default), the doorway, the rounds, invariants. */
    protected LockCheck<Object> configure(LockCheck<Object> check) {
        return check;
    }

    /** What the search found, for further tests. */
    protected final synchronized Result result() {
        if (result == null) {
            result = configure(Contract.lock(Candidate.sized(this::create))).run();
        }
        return result;
    }

    @Test
    public final void throwsNothingAndKeepsItsInvariants() {
        Contract.fault(result()).ifPresent(report -> Grades.fail(result(), report));
    }

    @Test
    public final void hasMutualExclusion() {
        grade(Property.MUTUAL_EXCLUSION);
    }

    @Test
    public final void isDeadlockFree() {
        grade(Property.DEADLOCK_FREEDOM);
    }

    @Test
    public final void isStarvationFree() {
        grade(Property.STARVATION_FREEDOM);
    }

    @Test
    public final void hasBoundedExit() {
        grade(Property.BOUNDED_EXIT);
    }

    @Test
    public final void isFirstComeFirstServed() {
        grade(Property.FCFS);
    }

    @Test
    public final void hasBoundedWaiting() {
        grade(Property.BOUNDED_WAITING);
    }

    @Test
    public final void spinsLocally() {
        grade(Property.LOCAL_SPINNING);
    }

    @Test
    public final void isRaceFree() {
        grade(Property.RACE_FREEDOM);
    }

    private void grade(Property property) {
        Set<Property> claims =
                Grades.claims(Contract.LOCK, Set.of(Property.MUTUAL_EXCLUSION, Property.DEADLOCK_FREEDOM), claims());
        Grades.give(result(), property, claims);
    }
}
