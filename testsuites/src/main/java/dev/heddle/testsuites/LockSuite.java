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
 * Checks a lock with {@code lock()} and {@code unlock()}, or {@code lock(int)} and {@code unlock(int)}, or whose {@code unlock} takes what
 * {@code lock} returns. It uses {@code tryLock} and {@code lockInterruptibly} where they are implemented. It always claims
 * mutual exclusion and deadlock-freedom. All its tests share one search.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
public abstract class LockSuite {
    private @Nullable LockGrades grades;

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
        return grades().result();
    }

    @Test
    public final void throwsNothingAndKeepsItsInvariants() {
        grades().refuseFaults();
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
    public final void holdsUnderJavasMemoryModel() {
        grade(Property.JAVA_MEMORY_MODEL);
    }

    @Test
    public final void isRaceFree() {
        grade(Property.RACE_FREEDOM);
    }

    @Test
    public final void isAbortable() {
        grade(Property.ABORTABILITY);
    }

    @Test
    public final void isReentrant() {
        grade(Property.REENTRANCY);
    }

    private void grade(Property property) {
        grades().give(property);
    }

    private synchronized LockGrades grades() {
        if (grades == null) {
            grades = new LockGrades(
                    Contract.LOCK,
                    configure(Contract.lock(Candidate.sized(this::create))),
                    Set.of(Property.MUTUAL_EXCLUSION, Property.DEADLOCK_FREEDOM),
                    claims());
        }
        return grades;
    }
}
