package dev.heddle.testsuites;

import dev.heddle.testsuites.internal.contracts.Candidate;
import dev.heddle.testsuites.internal.contracts.Contract;

/**
 * Checks a single-writer atomic snapshot. It needs {@code update(int process, value)}, and {@code scan} or {@code
 * snapshot}, which returns a list or an array.
 */
public abstract class SnapshotSuite extends ObjectSuite {
    protected SnapshotSuite() {
        super(Contract.SNAPSHOT);
    }

    /** Makes a snapshot with one component for each process, all with the same initial value. */
    protected abstract Object create(int processes) throws Exception;

    /** By default three, since with two a single collect is already atomic. */
    protected int processes() {
        return 3;
    }

    @Override
    final Candidate candidate() {
        int processes = processes();
        return Candidate.of(() -> create(processes));
    }
}
