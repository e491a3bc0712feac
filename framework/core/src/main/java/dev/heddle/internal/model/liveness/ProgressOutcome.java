package dev.heddle.internal.model.liveness;

import dev.heddle.Property;
import dev.heddle.internal.result.Counterexample;
import dev.heddle.internal.result.FailureKind;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What deciding the progress properties of one scenario came to. */
public final class ProgressOutcome {
    /** How far adversaries were followed. */
    enum Challenge {
        /** Through every run, however long. */
        ENDLESS,
        /** For so many rounds that more of them added no step. */
        LEVELLED,
        /** Not far enough to show anything. */
        CUT
    }

    /** A property that does not hold. The counterexample is there if one was asked for. */
    public record Refutation(
            Property property, FailureKind kind, @Nullable Counterexample counterexample) {}

    @Nullable
    Refutation refutation;
    /** By the operation's index. */
    final Map<Integer, Integer> mostSteps = new TreeMap<>();
    /** Why no progress property could be decided. */
    @Nullable
    String progressUnknown;
    /** Why lock-freedom could not be. */
    @Nullable
    String lockUnknown;

    /** Whether the states had no end, so that calls were run alone from those that were seen. */
    boolean ranAlone;

    /** Why wait-freedom could not be. */
    @Nullable
    String waitUnknown;
    /** Whether adversaries without end had to repeat their arguments. */
    boolean repeatedArguments;
    /** By the operation's name, how its calls fared against adversaries. */
    final Map<String, Set<Challenge>> challenges = new TreeMap<>();

    public @Nullable Refutation refutation() {
        return refutation;
    }
}
