package dev.heddle.history;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the checker found. {@code toString()} gives a plain-text report. */
public sealed interface CheckResult {
    History history();

    default boolean isLinearizable() {
        return this instanceof Linearizable;
    }

    /** Throws an {@link AssertionError} with the report, unless the history was shown to be linearizable. */
    default void verify() {
        if (!isLinearizable()) {
            throw new AssertionError(toString());
        }
    }

    /**
     * The history is linearizable.
     *
     * @param linearization every finished call, and the unfinished ones that it needs, in an order that explains them
     */
    record Linearizable(History history, List<Operation> linearization) implements CheckResult {
        @Override
        public String toString() {
            return CheckReport.of(this);
        }
    }

    /**
     * The history is not linearizable.
     *
     * @param impossible the first call, by its end, that no order explains together with those that ended before it
     * @param key the key of that call if the history was split by key, or else null
     * @param longestPrefix a valid order of all calls (on that key) that ended before it, and of some that overlap it
     * @param possibleResults results that the call could have had; empty and complete means that it had to block
     * @param possibleResultsComplete false if that list was cut short
     */
    record Violated(
            History history,
            Operation impossible,
            @Nullable Object key,
            List<Operation> longestPrefix,
            List<@Nullable Object> possibleResults,
            boolean possibleResultsComplete)
            implements CheckResult {
        @Override
        public String toString() {
            return CheckReport.of(this);
        }
    }

    /** The search stopped without an answer; the reason says why, and the way out. */
    record Undecided(History history, String reason) implements CheckResult {
        @Override
        public String toString() {
            return CheckReport.of(this);
        }
    }
}
