package dev.heddle.internal.model;

import dev.heddle.Property;
import dev.heddle.Verdict;
import dev.heddle.internal.description.ObjectTest;
import dev.heddle.internal.model.ScenarioOutcome.Challenge;
import dev.heddle.internal.result.Findings;
import dev.heddle.internal.result.PropertyFinding;
import dev.heddle.internal.scenario.Coverage;
import dev.heddle.internal.scenario.Plan;
import dev.heddle.internal.search.Effort;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Adds up the outcomes of a check's scenarios, and says when the check is over. */
final class Tally {
    /** What setting a scenario up counts for, in steps. */
    private static final int SCENARIO_COST = 150;

    final Coverage coverage;
    long steps;
    long states;

    /** Whether a time limit or an interrupt ended the check. */
    boolean stopped;

    @Nullable
    Throwable error;

    @Nullable
    ScenarioOutcome failure;

    @Nullable
    Plan racy;

    private final ObjectTest test;
    private final long budget;
    private final Map<String, Integer> gaps = new LinkedHashMap<>();
    private final Set<String> sampled = new LinkedHashSet<>();
    private final Map<Integer, Integer> mostSteps = new TreeMap<>();
    private @Nullable String progressUnknown;
    private @Nullable String waitUnknown;
    private final Map<String, Set<Challenge>> challenges = new TreeMap<>();
    private long work;

    Tally(ObjectTest test, long budget) {
        this.test = test;
        this.budget = budget;
        coverage = new Coverage(test);
    }

    /** Returns whether the check goes on. */
    boolean add(ScenarioOutcome outcome) {
        steps += outcome.effort.steps;
        states += outcome.effort.states;
        work += outcome.effort.steps + SCENARIO_COST;
        if (outcome.error != null) {
            stopped = outcome.error instanceof Effort.CancelledException;
            error = stopped ? null : outcome.error;
            return false;
        }
        if (outcome.ran) {
            coverage.add(outcome.plan);
        }
        if (outcome.gap != null) {
            gaps.put(outcome.gap, gaps.getOrDefault(outcome.gap, 0) + 1);
        }
        sampled.addAll(outcome.sampled);
        for (Map.Entry<Integer, Integer> entry : outcome.mostSteps.entrySet()) {
            mostSteps.merge(entry.getKey(), entry.getValue(), Math::max);
        }
        racy = racy == null && outcome.racy ? outcome.plan : racy;
        progressUnknown = progressUnknown != null ? progressUnknown : outcome.progressUnknown;
        waitUnknown = waitUnknown != null ? waitUnknown : outcome.waitUnknown;
        for (Map.Entry<String, Set<Challenge>> entry : outcome.challenges.entrySet()) {
            challenges
                    .computeIfAbsent(entry.getKey(), name -> EnumSet.noneOf(Challenge.class))
                    .addAll(entry.getValue());
        }
        failure = outcome.kind != null ? outcome : null;
        return failure == null && work < budget;
    }

    void describe(Findings findings) {
        findings.scenarios = coverage.scenarios();
        findings.states = states;
        findings.steps = steps;
        findings.bounds = coverage.toString();
        for (Map.Entry<String, Integer> gap : gaps.entrySet()) {
            findings.gaps.add(gap.getValue() + " of the scenarios " + gap.getKey());
        }
        findings.gaps.addAll(sampled);
        for (Map.Entry<Integer, Integer> entry : mostSteps.entrySet()) {
            findings.mostSteps.merge(test.operation(entry.getKey()).name(), entry.getValue(), Math::max);
        }
    }

    /** The verdict on a progress property that no scenario refuted. */
    PropertyFinding progress(Property property, Findings findings) {
        if (progressUnknown != null) {
            return PropertyFinding.of(Verdict.UNDECIDED, progressUnknown);
        }
        if (property != Property.WAIT_FREEDOM) {
            return PropertyFinding.of(findings.coverage());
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
                ? PropertyFinding.of(findings.coverage())
                : PropertyFinding.of(
                        Verdict.PASSED, "in some scenarios the other threads had a bounded number of rounds");
        return finding.withValue(most);
    }
}
