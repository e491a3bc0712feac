package dev.heddle.internal.model;

import dev.heddle.internal.description.ObjectTest;
import dev.heddle.internal.judge.Observations;
import dev.heddle.internal.model.liveness.ProgressTotals;
import dev.heddle.internal.model.search.WorkCounter;
import dev.heddle.internal.result.Completeness;
import dev.heddle.internal.result.FindingsBuilder;
import dev.heddle.internal.scenario.Plan;
import dev.heddle.internal.scenario.ScenarioBounds;
import dev.heddle.vm.internal.Caveats;
import dev.heddle.vm.internal.Hits;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Adds up the outcomes of a check's scenarios, and says when the check is over. */
final class Totals {
    /** What setting a scenario up counts for, in steps. */
    private static final int SCENARIO_COST = 150;

    /** A check that has a budget ends early once it has spent one of so many parts of it, and reached nothing new in the second half of that. */
    private static final int PARTS = 5;

    private static final int MOST_UNORDERED = 2_000;

    final ScenarioBounds coverage;
    final ProgressTotals progress = new ProgressTotals();
    final Caveats caveats = new Caveats();
    final Observations observations;
    final Hits hits = new Hits();

    @Nullable
    Completeness completeness;

    /** Whether the search of all small scenarios is still to come. The budget waits for it. */
    boolean awaitsSmallScenarios;

    long steps;
    long states;
    long runs;

    /** The first scenario that the time limit cut short. */
    @Nullable
    Plan unfinished;

    /** Whether a time limit or an interrupt ended the check. */
    boolean stopped;

    @Nullable
    Throwable error;

    @Nullable
    ScenarioOutcome failure;

    @Nullable
    Plan racy;

    final MemoryFindings memory = new MemoryFindings();

    /** The first of the scenarios in which accesses were unordered. */
    final List<Plan> unordered = new ArrayList<>();

    private final ObjectTest test;
    private final long budget;
    private final Map<String, Integer> gaps = new LinkedHashMap<>();

    private long spent;

    /** What had been spent when a scenario last reached something new. */
    private long spentAtNews;

    Totals(ObjectTest test, long budget) {
        this.test = test;
        this.budget = budget;
        observations = new Observations(test);
        coverage = new ScenarioBounds(test);
    }

    /** Returns whether the check goes on. */
    boolean add(ScenarioOutcome outcome) {
        steps += outcome.work.steps;
        states += outcome.work.states;
        spent += outcome.work.steps + SCENARIO_COST;
        if (outcome.isOfAllSmallScenarios) {
            awaitsSmallScenarios = false;
            completeness = outcome.completeness;
        }
        runs += outcome.isSampled ? outcome.work.runs : 0;
        if (outcome.error != null) {
            unfinished = outcome.plan.allCalls().isEmpty() ? null : outcome.plan;
            stopped = outcome.error instanceof WorkCounter.CancelledException;
            error = stopped ? null : outcome.error;
            return false;
        }
        if (outcome.ran) {
            coverage.add(outcome.plan);
        }
        if (outcome.gap != null) {
            gaps.put(outcome.gap, gaps.getOrDefault(outcome.gap, 0) + 1);
        }
        caveats.addAll(outcome.caveats);
        spentAtNews = hits.addAll(outcome.hits) && !outcome.isOfAllSmallScenarios ? spent : spentAtNews;
        if (outcome.observations != null) {
            observations.addAll(outcome.observations);
        }
        if (outcome.sampledObservations != null) {
            observations.addAll(outcome.sampledObservations);
        }
        if (outcome.progress != null) {
            progress.add(outcome.progress);
        }
        memory.open += outcome.leavesMemoryOpen ? 1 : 0;
        if (outcome.hasUnorderedPair && unordered.size() < MOST_UNORDERED) {
            unordered.add(outcome.plan);
        }
        racy = racy == null && outcome.racy ? outcome.plan : racy;

        failure = outcome.kind != null ? outcome : null;
        return failure == null
                && (awaitsSmallScenarios || spent < Math.min(budget, Math.max(budget / PARTS, 2 * spentAtNews)));
    }

    void describe(FindingsBuilder findings) {
        findings.setScenarios(coverage.scenarios());
        findings.setStates(states);
        findings.setSteps(steps);
        findings.setRuns(runs);
        findings.setBounds(coverage.toString());
        for (Map.Entry<String, Integer> gap : gaps.entrySet()) {
            findings.addGap(gap.getValue() + " of the scenarios " + gap.getKey());
        }

        for (Map.Entry<Integer, Integer> entry : progress.mostSteps().entrySet()) {
            findings.addMostSteps(test.operation(entry.getKey()).name(), entry.getValue());
        }
    }
}
