package dev.heddle.internal.model;

import dev.heddle.Property;
import dev.heddle.internal.description.ObjectTest;
import dev.heddle.internal.description.Settings;
import dev.heddle.internal.judge.Judge;
import dev.heddle.internal.model.harness.ScenarioHarness;
import dev.heddle.internal.model.liveness.ProgressChecker;
import dev.heddle.internal.model.liveness.ProgressOutcome;
import dev.heddle.internal.model.search.Explainer;
import dev.heddle.internal.model.search.Witness;
import dev.heddle.internal.model.search.WorkCounter;
import dev.heddle.internal.result.Failure;
import dev.heddle.internal.result.FailureKind;
import dev.heddle.internal.scenario.Plan;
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

    ScenarioOutcome check(Plan plan, WorkCounter work, boolean explains) {
        if (judge.weight() > Math.min(HEAVIEST_JUDGE, settings.mostJudgeWords / 2)) {
            renewJudge();
        }
        ScenarioOutcome outcome = new ScenarioOutcome(plan, work, explains);
        checkSafety(outcome);
        if (judgeIsUsed && harness.isOverfull()) {
            // What this worker happened to check before must not decide where this search is cut.
            renewJudge();
            work.steps = 0;
            work.states = 0;
            outcome = new ScenarioOutcome(plan, work, explains);
            checkSafety(outcome);
        }
        judgeIsUsed = true;
        if (outcome.kind == null && outcome.ran && ProgressChecker.isRequired(settings)) {
            if (progressHarness == null) {
                progressHarness = check.newHarness(settings.reductions.forLiveness());
            }
            outcome.progress = new ProgressChecker(progressHarness, test, settings, plan, work, explains)
                    .check(check.maxStates(plan));
            ProgressOutcome.Refutation refutation = outcome.progress.refutation();
            if (refutation != null) {
                outcome.violated = refutation.property();
                outcome.kind = refutation.kind();
                outcome.counterexample = refutation.counterexample();
            }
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
        outcome.work.steps += plan.before().size();
        if (early != null) {
            fail(outcome, explainer, new Witness(early, new int[0], false));
            return;
        }
        if (harness.isVoid()) {
            outcome.ran = false;
            return;
        }
        int maxStates = check.maxStates(plan);
        SafetySearch.Outcome found = search.run(maxStates, plan.salt(), outcome.work);
        outcome.gap = found.gap();
        outcome.sampled.addAll(harness.machine.assumptions().gaps());
        Witness witness = found.witness();
        int[] race = found.race();
        if (witness != null) {
            fail(
                    outcome,
                    explainer,
                    outcome.explains ? search.shorten(witness, maxStates, plan.salt(), outcome.work) : witness);
        } else if (race != null) {
            outcome.racy = true;
            outcome.race = outcome.explains ? explainer.race(race) : null;
            if (settings.requires(Property.RACE_FREEDOM)) {
                outcome.violated = Property.RACE_FREEDOM;
                outcome.kind = FailureKind.DATA_RACE;
                outcome.counterexample = outcome.race;
            }
        }
    }

    private void fail(ScenarioOutcome outcome, Explainer explainer, Witness witness) {
        outcome.kind = witness.failure().kind();
        outcome.violated = outcome.kind == FailureKind.NOT_LINEARIZABLE ? Property.LINEARIZABILITY : null;
        outcome.counterexample = outcome.explains ? explainer.witness(witness) : null;
    }
}
