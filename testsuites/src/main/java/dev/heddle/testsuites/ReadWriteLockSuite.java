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
 * Checks a lock whose {@code readLock()} and {@code writeLock()} return locks, or which has a pair of methods for each side,
 * such as {@code lockRead} and {@code unlockRead}. It always claims mutual exclusion, deadlock-freedom and concurrent
 * reading. All its tests share one search.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
public abstract class ReadWriteLockSuite {
    private @Nullable LockGrades grades;

    protected ReadWriteLockSuite() {}

    /** Makes a free lock for a number of processes. */
    protected abstract Object create(int processes) throws Exception;

    /** Further properties whose tests fail, and are not just skipped, unless they hold. */
    protected Set<Property> claims() {
        return Set.of();
    }

    /** Changes the check: the number of processes (three by default), the rounds, invariants. */
    protected LockCheck<Object> configure(LockCheck<Object> check) {
        return check;
    }

    /** What the search found, for further tests. */
    protected final Result result() {
        return grades().result();
    }

    @Test
    public final void throwsNothingAndKeepsItsInvariants() {
        grades().refuseFaults();
    }

    @Test
    public final void hasMutualExclusion() {
        grades().give(Property.MUTUAL_EXCLUSION);
    }

    @Test
    public final void isDeadlockFree() {
        grades().give(Property.DEADLOCK_FREEDOM);
    }

    @Test
    public final void letsReadersShare() {
        grades().give(Property.CONCURRENT_READING);
    }

    @Test
    public final void starvesNoReader() {
        grades().give(Property.READER_STARVATION_FREEDOM);
    }

    @Test
    public final void starvesNoWriter() {
        grades().give(Property.WRITER_STARVATION_FREEDOM);
    }

    @Test
    public final void isStarvationFree() {
        grades().give(Property.STARVATION_FREEDOM);
    }

    @Test
    public final void hasBoundedExit() {
        grades().give(Property.BOUNDED_EXIT);
    }

    @Test
    public final void spinsLocally() {
        grades().give(Property.LOCAL_SPINNING);
    }

    @Test
    public final void holdsUnderJavasMemoryModel() {
        grades().give(Property.JAVA_MEMORY_MODEL);
    }

    @Test
    public final void isRaceFree() {
        grades().give(Property.RACE_FREEDOM);
    }

    @Test
    public final void isAbortable() {
        grades().give(Property.ABORTABILITY);
    }

    @Test
    public final void isReentrant() {
        grades().give(Property.REENTRANCY);
    }

    private synchronized LockGrades grades() {
        if (grades == null) {
            grades = new LockGrades(
                    Contract.READ_WRITE_LOCK,
                    configure(Contract.READ_WRITE_LOCK.locking(Candidate.sized(this::create))),
                    Set.of(Property.MUTUAL_EXCLUSION, Property.DEADLOCK_FREEDOM, Property.CONCURRENT_READING),
                    claims());
        }
        return grades;
    }
}
