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
import dev.heddle.internal.scenario.CallFactory;
import dev.heddle.internal.scenario.Plan;
import dev.heddle.vm.internal.IdentityLayout;
import org.jspecify.annotations.Nullable;

/** Checks scenarios one after another, on machines that belong to one host thread. */
final class ScenarioChecker {
    /** What a judge remembers may take about 48 MB before it is dropped between scenarios. */
    private static final long HEAVIEST_JUDGE = 6 << 20;

    /** A machine keeps its copies of arguments, so past this many it is replaced. */
    private static final int MOST_IMPORTS = 100_000;

    private final ObjectChecker check;
    private final ObjectTest test;
    private final Settings settings;
    private final IdentityLayout layout;
    private final CallFactory calls;

    /** For the last scenario that had more threads than the test's usual ones. */
    private @Nullable ScenarioChecker wider;
    /** By the number of their layout. They are made once a scenario has read a thread's id or an identity hash. */
    private final @Nullable ScenarioChecker[] others = new ScenarioChecker[IdentityLayout.COUNT];

    private ScenarioHarness harness;
    private SafetySearch search;
    private Judge judge;
    private boolean judgeIsUsed;
    private @Nullable ScenarioHarness progressHarness;

    ScenarioChecker(ObjectChecker check) {
        this(check, check.calls, IdentityLayout.USUAL);
    }

    private ScenarioChecker(ObjectChecker check, CallFactory calls, IdentityLayout layout) {
        this.check = check;
        this.calls = calls;
        this.layout = layout;
        test = check.test;
        settings = check.settings;
        harness = newHarness();
        search = new SafetySearch(harness, settings.mostFutureWords);
        judge = check.newJudge(calls, layout);
    }

    private ScenarioHarness newHarness() {
        // An invariant over every state must see the states inside critical sections too.
        return check.newHarness(
                calls, test.hasStateInvariant() ? settings.reductions.forLiveness() : settings.reductions, layout);
    }

    ScenarioOutcome check(Plan given, WorkCounter work, boolean explains) {
        int threads = given.threads().size();
        if (threads > calls.threads()) {
            wider = wider != null && wider.calls.threads() == threads
                    ? wider
                    : new ScenarioChecker(check, calls.widened(threads), layout);
            return wider.check(given, work, explains);
        }
        Plan plan = check.bind(given);
        ScenarioOutcome usual = checkUnderOwnLayout(plan, work, explains);
        if (usual.kind != null || !usual.caveats.readIdentity()) {
            return usual;
        }
        // Generated scenarios are many, so each takes one other layout: every second the colliding one.
        int chosen = plan.salt() % 2 == 0
                ? IdentityLayout.COLLIDING.number()
                : 2 + plan.salt() / 2 % (IdentityLayout.COUNT - 2);
        for (int number = 1; number < IdentityLayout.COUNT; number++) {
            if (number == chosen || plan.isExplicit()) {
                ScenarioChecker other = others[number] != null
                        ? others[number]
                        : new ScenarioChecker(check, calls, new IdentityLayout(number));
                others[number] = other;
                ScenarioOutcome outcome = other.checkUnderOwnLayout(plan, work, explains);
                if (outcome.kind != null) {
                    return outcome;
                }
                usual.include(outcome);
            }
        }
        return usual;
    }

    private ScenarioOutcome checkUnderOwnLayout(Plan plan, WorkCounter work, boolean explains) {
        if (harness.importCount() > MOST_IMPORTS) {
            harness = newHarness();
            search = new SafetySearch(harness, settings.mostFutureWords);
            progressHarness = null;
        }
        long stepsBefore = work.steps;
        long statesBefore = work.states;
        if (judge.weight() > Math.min(HEAVIEST_JUDGE, settings.mostJudgeWords / 2)) {
            renewJudge();
        }
        ScenarioOutcome outcome = new ScenarioOutcome(plan, work, explains);
        checkSafety(outcome);
        if (judgeIsUsed && harness.isOverfull()) {
            // What this worker happened to check before must not decide where this search is cut.
            renewJudge();
            work.steps = stepsBefore;
            work.states = statesBefore;
            outcome = new ScenarioOutcome(plan, work, explains);
            checkSafety(outcome);
        }
        judgeIsUsed = true;
        outcome.layout = layout;
        outcome.hits = harness.machine.meter().drainHits();
        if (outcome.kind == null && outcome.ran && ProgressChecker.isRequired(settings)) {
            if (progressHarness == null) {
                progressHarness = check.newHarness(calls, settings.reductions.forLiveness(), layout);
            }
            outcome.progress = new ProgressChecker(progressHarness, calls, settings, plan, work, explains)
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
        judge = check.newJudge(calls, layout);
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
        outcome.caveats.addAll(harness.machine.assumptions().caveats());
        harness.observations().noteDemands(judge);
        outcome.observations = harness.observations();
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
