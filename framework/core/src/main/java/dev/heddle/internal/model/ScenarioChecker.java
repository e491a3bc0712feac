package dev.heddle.internal.model;

import dev.heddle.Property;
import dev.heddle.internal.description.ObjectTest;
import dev.heddle.internal.description.Settings;
import dev.heddle.internal.harness.Judge;
import dev.heddle.internal.harness.ScenarioHarness;
import dev.heddle.internal.result.Failure;
import dev.heddle.internal.result.Kind;
import dev.heddle.internal.scenario.Plan;
import dev.heddle.internal.search.Effort;
import dev.heddle.internal.search.SafetySearch;
import dev.heddle.internal.search.Witness;
import org.jspecify.annotations.Nullable;

/** Checks scenarios one after another, on machines that belong to one host thread. */
final class ScenarioChecker {
    /** What a judge remembers may take about 48 MB before it is dropped between scenarios. */
    private static final long HEAVIEST_JUDGE = 6 << 20;

    private final ObjectChecker check;
    private final ObjectTest test;
    private final Settings settings;
    private final ScenarioHarness harness;
    private final SafetySearch search;
    private Judge judge;
    private boolean judgeIsUsed;
    private @Nullable ScenarioHarness progressHarness;

    ScenarioChecker(ObjectChecker check) {
        this.check = check;
        test = check.test;
        settings = check.settings;
        // An invariant over every state must see the states inside critical sections too.
        harness = check.newHarness(test.hasStateInvariant() ? settings.reductions.forLiveness() : settings.reductions);
        search = new SafetySearch(harness, settings.mostFutureWords);
        judge = check.newJudge();
    }

    ScenarioOutcome check(Plan plan, Effort effort, boolean explains) {
        if (judge.weight() > Math.min(HEAVIEST_JUDGE, settings.mostJudgeWords / 2)) {
            renewJudge();
        }
        ScenarioOutcome outcome = new ScenarioOutcome(plan, effort, explains);
        checkSafety(outcome);
        if (judgeIsUsed && harness.isOverfull()) {
            // What this worker happened to check before must not decide where this search is cut.
            renewJudge();
            effort.steps = 0;
            effort.states = 0;
            outcome = new ScenarioOutcome(plan, effort, explains);
            checkSafety(outcome);
        }
        judgeIsUsed = true;
        if (outcome.kind == null && outcome.ran && Progress.isRequired(settings)) {
            if (progressHarness == null) {
                progressHarness = check.newHarness(settings.reductions.forLiveness());
            }
            new Progress(progressHarness, test, settings, outcome).check(check.maxStates(plan));
        }
        return outcome;
    }

    private void renewJudge() {
        judge = check.newJudge();
        judgeIsUsed = false;
    }

    private void checkSafety(ScenarioOutcome outcome) {
        Plan plan = outcome.plan;
        Explainer explainer = new Explainer(harness, settings.seed, plan);
        judge.load(plan);
        harness.load(plan, judge);
        Failure early = harness.setUp();
        outcome.effort.steps += plan.before().size();
        if (early != null) {
            fail(outcome, explainer, new Witness(early, new int[0], false));
            return;
        }
        if (harness.isVoid()) {
            outcome.ran = false;
            return;
        }
        int maxStates = check.maxStates(plan);
        SafetySearch.Outcome found = search.run(maxStates, plan.salt(), outcome.effort);
        outcome.gap = found.gap();
        outcome.sampled.addAll(harness.machine.sampled);
        Witness witness = found.witness();
        int[] race = found.race();
        if (witness != null) {
            fail(
                    outcome,
                    explainer,
                    outcome.explains ? search.shorten(witness, maxStates, plan.salt(), outcome.effort) : witness);
        } else if (race != null) {
            outcome.racy = true;
            outcome.race = outcome.explains ? explainer.race(race) : null;
            if (settings.requires(Property.RACE_FREEDOM)) {
                outcome.violated = Property.RACE_FREEDOM;
                outcome.kind = Kind.DATA_RACE;
                outcome.counterexample = outcome.race;
            }
        }
    }

    private void fail(ScenarioOutcome outcome, Explainer explainer, Witness witness) {
        outcome.kind = witness.failure().kind();
        outcome.violated = outcome.kind == Kind.NOT_LINEARIZABLE ? Property.LINEARIZABILITY : null;
        outcome.counterexample = outcome.explains ? explainer.witness(search, witness) : null;
    }
}
