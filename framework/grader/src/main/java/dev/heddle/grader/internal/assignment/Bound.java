package dev.heddle.grader.internal.assignment;

import dev.heddle.internal.util.Counts;
import dev.heddle.testsuites.internal.contracts.Contract;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The numbers that shape a check and budget its work. */
public enum Bound {
    PROCESSES(1, Counts.MAX_THREADS),
    ROUNDS(1, Counts.MAX_CALLS),
    CAPACITY(1, Counts.MAX_CALLS),
    PRIORITIES(1, Counts.MAX_CALLS),
    VALUES(2, Counts.MAX_CALLS),
    PERMITS(0, Counts.MAX_CALLS),
    PARTIES(1, Counts.MAX_THREADS),
    THREADS(1, Counts.MAX_THREADS),
    CALLS(1, Counts.MAX_CALLS),
    BEFORE(0, Counts.MAX_CALLS),
    AFTER(0, Counts.MAX_CALLS),
    SCENARIOS(1, 1_000_000),
    STATES(1, 1_000_000_000),
    SEED(0, Integer.MAX_VALUE);

    final int least;
    final int most;

    Bound(int least, int most) {
        this.least = least;
        this.most = most;
    }

    /** Takes null for a test of the teacher's, whose kind shows only when it runs. */
    boolean appliesTo(@Nullable Contract suite) {
        boolean isLock = suite != null && suite.isLock();
        return switch (this) {
            case PROCESSES ->
                isLock || suite == Contract.SNAPSHOT || suite == Contract.CONSENSUS || suite == Contract.REGISTER;
            case ROUNDS -> isLock;
            case CAPACITY -> suite == Contract.QUEUE || suite == Contract.REGISTER || suite == Contract.PRIORITY_QUEUE;
            case PRIORITIES -> suite == Contract.PRIORITY_QUEUE;
            case VALUES -> suite == Contract.CONSENSUS;
            case PERMITS -> suite == Contract.SEMAPHORE;
            case PARTIES -> suite == Contract.BARRIER;
            case THREADS -> CALLS.appliesTo(suite) && suite != Contract.SNAPSHOT;
            case CALLS, BEFORE, AFTER, SCENARIOS -> !isLock && suite != Contract.CONSENSUS && suite != Contract.BARRIER;
            case STATES, SEED -> true;
        };
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
