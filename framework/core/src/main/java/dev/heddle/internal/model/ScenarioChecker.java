package dev.heddle.internal.model;

import dev.heddle.Property;
import dev.heddle.internal.description.ObjectTest;
import dev.heddle.internal.description.Settings;
import dev.heddle.internal.judge.Judge;
import dev.heddle.internal.judge.Observations;
import dev.heddle.internal.model.harness.Harness;
import dev.heddle.internal.model.harness.ScenarioHarness;
import dev.heddle.internal.model.liveness.ProgressChecker;
import dev.heddle.internal.model.liveness.ProgressOutcome;
import dev.heddle.internal.model.sampling.Sampler;
import dev.heddle.internal.model.search.Explainer;
import dev.heddle.internal.model.search.Witness;
import dev.heddle.internal.model.search.WorkCounter;
import dev.heddle.internal.result.Failure;
import dev.heddle.internal.result.FailureKind;
import dev.heddle.internal.scenario.CallFactory;
import dev.heddle.internal.scenario.Plan;
import dev.heddle.internal.scenario.ReplayToken;
import dev.heddle.vm.internal.IdentityLayout;
import dev.heddle.vm.internal.MemoryModel;
import dev.heddle.vm.internal.Reductions;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Checks scenarios one after another, on machines that belong to one host thread. */
final class ScenarioChecker implements Supplier<Harness> {
    /** What a judge remembers may take about 48 MB before it is dropped between scenarios. */
    private static final long HEAVIEST_JUDGE = 6 << 20;

    /** A machine keeps its copies of arguments, so past this many it is replaced. */
    private static final int MOST_IMPORTS = 100_000;

    private final ObjectChecker check;
    private final ObjectTest test;
    private final Settings settings;
    private final IdentityLayout layout;
    private final CallFactory calls;
    private final MemoryModel model;
    private final Map<MemoryModel, ScenarioChecker> otherModels = new EnumMap<>(MemoryModel.class);

    /** For the last scenario that had more threads than the test's usual ones. */
    private @Nullable ScenarioChecker wider;
    /** By the number of their layout. They are made once a scenario has read a thread's id or an identity hash. */
    private final @Nullable ScenarioChecker[] others = new ScenarioChecker[IdentityLayout.COUNT];

    private ScenarioHarness harness;
    private SafetySearch search;
    private Judge judge;
    private boolean judgeIsUsed;
    private @Nullable ScenarioHarness progressHarness;
    private @Nullable ScenarioHarness samplingHarness;

    /** The scenario that is being checked, and whether it has been sampled. */
    private @Nullable Plan current;

    private boolean isSampled;

    /** Whether the time is up, so that a scenario gets a few sampled runs and no more. */
    boolean isLate;

    ScenarioChecker(ObjectChecker check) {
        this(check, MemoryModel.SEQUENTIAL);
    }

    /** One of another model searches under that alone, and takes the search under sequential consistency as done. */
    ScenarioChecker(ObjectChecker check, MemoryModel model) {
        this(check, check.calls, IdentityLayout.USUAL, model);
    }

    private ScenarioChecker(ObjectChecker check, CallFactory calls, IdentityLayout layout, MemoryModel model) {
        this.model = model;
        this.check = check;
        this.calls = calls;
        this.layout = layout;
        test = check.test;
        settings = check.settings;
        harness = newHarness(settings.reductions);
        search = new SafetySearch(harness, settings);
        judge = check.newJudge(calls, layout);
    }

    private ScenarioHarness newHarness(Reductions reductions) {
        // An invariant over every state must see the states inside critical sections too.
        return check.newHarness(calls, test.hasStateInvariant() ? reductions.forLiveness() : reductions, layout, model);
    }

    /** A harness of its own for the sampled runs of the current scenario. */
    @Override
    public Harness get() {
        samplingHarness = samplingHarness != null ? samplingHarness : newHarness(settings.reductions.forSampling());
        samplingHarness.load(Objects.requireNonNull(current), judge);
        samplingHarness.setUp();
        isSampled = true;
        return samplingHarness;
    }

    ScenarioOutcome check(Plan given, WorkCounter work, boolean explains) {
        int threads = given.threads().size();
        if (threads > calls.threads()) {
            wider = wider != null && wider.calls.threads() == threads
                    ? wider
                    : new ScenarioChecker(check, calls.widened(threads), layout, model);
            wider.isLate = isLate;
            return wider.check(given, work, explains);
        }
        Plan plan = check.bind(given);
        ScenarioOutcome usual = checkUnderOwnLayout(plan, work, explains);
        if (usual.kind != null || isLate || !usual.caveats.readIdentity()) {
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
                        : new ScenarioChecker(check, calls, new IdentityLayout(number), model);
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
            harness = newHarness(settings.reductions);
            search = new SafetySearch(harness, settings);
            progressHarness = null;
            samplingHarness = null;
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
        if (samplingHarness != null) {
            outcome.hits.addAll(samplingHarness.machine.meter().drainHits());
        }
        if (model != MemoryModel.SEQUENTIAL) {
            return outcome;
        }
        if (outcome.kind == null && outcome.leavesMemoryOpen && settings.requires(Property.RACE_FREEDOM)) {
            searchAlso(MemoryModel.HAPPENS_BEFORE, outcome);
        }
        if (outcome.kind == null && outcome.leavesMemoryOpen && settings.isWeak()) {
            searchAlso(MemoryModel.WEAK, outcome);
        }
        if (outcome.kind == null && outcome.ran && ProgressChecker.isRequired(settings)) {
            if (progressHarness == null) {
                progressHarness = check.newHarness(calls, settings.reductions.forLiveness(), layout, model);
            }
            outcome.progress = new ProgressChecker(progressHarness, calls, settings, plan, work, explains)
                    .check(check.maxStates(plan), outcome.chases);
            ProgressOutcome.Refutation refutation = outcome.progress.refutation();
            if (refutation != null) {
                outcome.violated = refutation.property();
                outcome.kind = refutation.kind();
                outcome.counterexample = refutation.counterexample();
            }
        }
        return outcome;
    }

    private void searchAlso(MemoryModel other, ScenarioOutcome outcome) {
        if (!otherModels.containsKey(other)) {
            otherModels.put(other, new ScenarioChecker(check, calls, layout, other));
        }
        ScenarioChecker checker = otherModels.get(other);
        checker.isLate = isLate;
        ScenarioOutcome found = checker.checkUnderOwnLayout(outcome.plan, outcome.work, outcome.explains);
        outcome.include(found);
        outcome.isSampled |= found.isSampled;
        outcome.kind = found.kind;
        outcome.violated = found.violated;
        outcome.counterexample = found.counterexample;
    }

    private void renewJudge() {
        judge = check.newJudge(calls, layout);
        judgeIsUsed = false;
    }

    private void checkSafety(ScenarioOutcome outcome) {
        Plan plan = outcome.plan;
        current = plan;
        isSampled = false;
        judge.load(plan);
        harness.load(plan, judge);
        Failure early = harness.setUp();
        outcome.work.steps += plan.before().size();
        if (early != null) {
            fail(outcome, harness, new Witness(early, new int[0], false));
            return;
        }
        if (harness.isVoid()) {
            outcome.ran = false;
            return;
        }
        Sampler sampler = new Sampler(this, plan.salt() + 31 * settings.seed);
        sampler.setRuns(
                !settings.samplesAlone
                        ? Long.MAX_VALUE
                        : settings.sampledRuns > 0 ? settings.sampledRuns : check.runsOfATimedScenario());
        SafetySearch.Outcome found;
        if (isLate) {
            found = new SafetySearch.Outcome(
                    sampler.harness(), sampler.lastChance(outcome.work), null, SafetySearch.gapAtTimeLimit(settings));
            outcome.ran = sampler.runs() > 0;
        } else {
            found = search.run(sampler, false, check.maxStates(plan), outcome.work);
        }
        outcome.gap = found.gap();
        outcome.leavesMemoryOpen = search.leavesMemoryOpen(found);
        outcome.hasUnorderedPair = search.metUnorderedPair()
                || harness.machine.assumptions().caveats().heldTimeBack();
        outcome.chases = search.metEndlessLoop();
        outcome.caveats.addAll(harness.machine.assumptions().caveats());
        outcome.caveats.addAll(sampler.caveats);
        harness.observations().noteDemands(judge);
        outcome.observations = harness.observations();
        if (isSampled && samplingHarness != null) {
            Observations sampled = samplingHarness.observations();
            outcome.sampledObservations = settings.samplesAlone || isLate ? sampled : sampled.withoutOutcomes();
        }
        Witness witness = found.witness();
        outcome.isSampled = found.gap() != null || (witness != null && witness.route() >= ReplayToken.FIRST_RUN);

        SafetySearch.Race race = found.race();
        if (witness != null) {
            fail(
                    outcome,
                    found.harness(),
                    outcome.explains
                            ? Shortening.shorten(found.harness(), witness, settings, ModelChecker.untimed())
                            : witness);
        } else if (race != null) {
            outcome.racy = true;
            outcome.race = outcome.explains
                    ? new Explainer(harness, settings.seed, plan).race(race.schedule(), race.route())
                    : null;
            if (settings.requires(Property.RACE_FREEDOM)) {
                outcome.violated = Property.RACE_FREEDOM;
                outcome.kind = FailureKind.DATA_RACE;
                outcome.counterexample = outcome.race;
            }
        }
    }

    private void fail(ScenarioOutcome outcome, Harness failed, Witness witness) {
        outcome.kind = witness.failure().kind();
        outcome.violated = model == MemoryModel.WEAK
                ? Property.JAVA_MEMORY_MODEL
                : outcome.kind == FailureKind.NOT_LINEARIZABLE ? Property.LINEARIZABILITY : null;
        outcome.counterexample =
                outcome.explains ? new Explainer(failed, settings.seed, outcome.plan).witness(witness) : null;
    }
}
