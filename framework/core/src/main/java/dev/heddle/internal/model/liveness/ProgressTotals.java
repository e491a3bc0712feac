package dev.heddle.internal.model.liveness;

import dev.heddle.Property;
import dev.heddle.Verdict;
import dev.heddle.internal.model.liveness.ProgressOutcome.Challenge;
import dev.heddle.internal.result.PropertyFinding;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Adds up what the scenarios of a check showed of progress. */
public final class ProgressTotals {
    private final Map<Integer, Integer> mostSteps = new TreeMap<>();
    private final Map<String, Set<Challenge>> challenges = new TreeMap<>();
    private @Nullable String progressUnknown;
    private @Nullable String lockUnknown;
    private @Nullable String waitUnknown;
    private boolean ranAlone;
    private boolean repeatedArguments;

    public void add(ProgressOutcome outcome) {
        for (Map.Entry<Integer, Integer> entry : outcome.mostSteps.entrySet()) {
            mostSteps.merge(entry.getKey(), entry.getValue(), Math::max);
        }
        repeatedArguments |= outcome.repeatedArguments;
        progressUnknown = progressUnknown != null ? progressUnknown : outcome.progressUnknown;
        lockUnknown = lockUnknown != null ? lockUnknown : outcome.lockUnknown;
        ranAlone |= outcome.ranAlone;
        waitUnknown = waitUnknown != null ? waitUnknown : outcome.waitUnknown;
        for (Map.Entry<String, Set<Challenge>> entry : outcome.challenges.entrySet()) {
            challenges
                    .computeIfAbsent(entry.getKey(), name -> EnumSet.noneOf(Challenge.class))
                    .addAll(entry.getValue());
        }
    }

    /** By the operation's index, the most shared accesses that a call made. */
    public Map<Integer, Integer> mostSteps() {
        return Collections.unmodifiableMap(mostSteps);
    }

    /** The verdict on a progress property that no scenario refuted. */
    public PropertyFinding verdictOn(Property property, Verdict coverage) {
        if (progressUnknown != null) {
            return PropertyFinding.of(Verdict.UNDECIDED, progressUnknown);
        }
        if (lockUnknown != null && property != Property.OBSTRUCTION_FREEDOM) {
            return PropertyFinding.of(Verdict.UNDECIDED, lockUnknown);
        }
        if (ranAlone) {
            return PropertyFinding.of(
                    Verdict.PASSED, "the states have no end, so each call was run alone from those that were seen");
        }
        if (property != Property.WAIT_FREEDOM) {
            return PropertyFinding.of(coverage);
        }
        if (waitUnknown != null) {
            return PropertyFinding.of(Verdict.UNDECIDED, waitUnknown);
        }
        if (challenges.isEmpty()) {
            return PropertyFinding.of(
                    Verdict.UNDECIDED, "No call ran beside another thread's. Use scenarios with two threads or more.");
        }
        boolean endless = true;
        for (Map.Entry<String, Set<Challenge>> entry : challenges.entrySet()) {
            if (entry.getValue().equals(Set.of(Challenge.CUT))) {
                return PropertyFinding.of(
                        Verdict.UNDECIDED,
                        "Adversaries could not keep calling against " + entry.getKey()
                                + ": they have too many states, or"
                                + " a call that is made only once. Use smaller scenarios, or raise maxStates.");
            }
            endless &= entry.getValue().equals(Set.of(Challenge.ENDLESS));
        }
        int most = 0;
        for (int count : mostSteps.values()) {
            most = Math.max(most, count);
        }
        PropertyFinding finding = endless
                ? PropertyFinding.of(
                        coverage,
                        repeatedArguments
                                ? "the other threads repeated their calls for ever, and rounds with new arguments added no step"
                                : "")
                : PropertyFinding.of(
                        Verdict.PASSED, "in some scenarios the other threads had a bounded number of rounds");
        return finding.withValue(most);
    }
}
