package dev.heddle.internal.model;

import dev.heddle.Correctness;
import dev.heddle.Property;
import dev.heddle.history.Specification;
import dev.heddle.internal.description.ObjectTest;
import dev.heddle.internal.description.OperationDeclaration;
import dev.heddle.internal.description.Settings;
import dev.heddle.internal.description.Target;
import dev.heddle.internal.description.TimePasses;
import dev.heddle.internal.judge.Automaton;
import dev.heddle.internal.judge.Judge;
import dev.heddle.internal.judge.Ownership;
import dev.heddle.internal.model.harness.ClientHarness;
import dev.heddle.internal.model.harness.Fixture;
import dev.heddle.internal.model.harness.MachineAutomaton;
import dev.heddle.internal.model.harness.MachineProbe;
import dev.heddle.internal.model.harness.ScenarioHarness;
import dev.heddle.internal.model.harness.ShortRunScan;
import dev.heddle.internal.model.search.WorkCounter;
import dev.heddle.internal.result.Completeness;
import dev.heddle.internal.result.Counterexample;
import dev.heddle.internal.result.FindingsBuilder;
import dev.heddle.internal.result.Obstacle;
import dev.heddle.internal.result.PropertyFinding;
import dev.heddle.internal.result.Reach;
import dev.heddle.internal.scenario.Alphabet;
import dev.heddle.internal.scenario.CallFactory;
import dev.heddle.internal.scenario.EarlierResults;
import dev.heddle.internal.scenario.Plan;
import dev.heddle.internal.scenario.PlannedCall;
import dev.heddle.internal.scenario.ReplayToken;
import dev.heddle.internal.scenario.Scenarios;
import dev.heddle.internal.scenario.Shrinker;
import dev.heddle.internal.util.Lists;
import dev.heddle.vm.internal.CannotRunException;
import dev.heddle.vm.internal.IdentityLayout;
import dev.heddle.vm.internal.MemoryModel;
import dev.heddle.vm.internal.Reduction;
import dev.heddle.vm.internal.Reductions;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Model checks an object: scenario after scenario, until one fails or the budget is spent. */
public final class ObjectChecker extends ModelChecker {
    /** The default budget of work, in steps. */
    private static final long BUDGET = 3_500_000;

    /** The default limits on the states of one scenario, by whether the user chose its size. */
    private static final int GROWN_STATES = 500_000;

    private static final int CHOSEN_STATES = 4_000_000;

    private static final int RUNS_OF_A_TIMED_SCENARIO = 248;

    /** From the weakest to the strongest. */
    private static final List<Property> PROGRESS =
            List.of(Property.OBSTRUCTION_FREEDOM, Property.LOCK_FREEDOM, Property.WAIT_FREEDOM);

    final ObjectTest test;

    final CallFactory calls;
    private final boolean passesResults;
    private final MachineRendezvous rendezvous;
    private boolean threadSensitive;

    public ObjectChecker(ObjectTest declared, Settings settings) {
        super(settings, declared.factory);
        test = TimePasses.addedTo(declared).copy();
        passesResults = !test.producers().isEmpty();
        if (passesResults) {
            test.scripted = Lists.plus(test.scripted, EarlierResults.SAME_OBJECTS);
        }
        Set<Property> decidable = EnumSet.range(Property.OBSTRUCTION_FREEDOM, Property.RACE_FREEDOM);
        decidable.add(Property.LINEARIZABILITY);
        settings.checkRequired(decidable, "an object with operations");
        calls = new CallFactory(test);
        rendezvous = new MachineRendezvous(this);
        // Methods that are named as operations are the user's code, whichever jar they are in.
        Set<Class<?>> homes = new HashSet<>(List.of(test.factory.home()));
        for (OperationDeclaration operation : test.operations) {
            if (operation.body().lambda() == null && homes.add(operation.body().home())) {
                adopt(operation.body().home());
            }
        }
    }

    @Override
    void check(FindingsBuilder findings) {
        Fixture fixture = construct(calls, Reductions.ALL, test.factory, IdentityLayout.USUAL);
        findings.setSubject(fixture.subjectName());
        PassingTimes times = new PassingTimes(this, fixture);
        MachineProbe probe = new MachineProbe(fixture);
        threadSensitive = test.threadSensitive || (test.isOwnSpecification() && Ownership.isKept(calls, probe));
        Scenarios scenarios = new Scenarios(calls, probe, settings.seed);
        scenarios.letTimePass(times.spans);
        LazyGuide guide = new LazyGuide(this);
        if (test.correctness == Correctness.LINEARIZABILITY && !passesResults) {
            scenarios.consult(this::scanShortRuns);
        }
        if (!passesResults) {
            scenarios.follow(guide);
        }
        boolean budgeted = !scenarios.isCounted() && settings.time == null;
        Totals totals = new Totals(test, budgeted ? BUDGET / settings.shardCount : Long.MAX_VALUE);
        ScenarioChecker checker = new ScenarioChecker(this);
        if (settings.replay != null) {
            totals.add(checker.check(ReplayToken.parse(settings.replay).plan(calls), new WorkCounter(this), false));
        } else {
            boolean coversSmall = !settings.samplesAlone && new SmallScenarios(this).areWanted(scenarios.isCounted());
            if (coversSmall) {
                scenarios.skimSmallShapes();
            }
            totals.awaitsSmallScenarios = coversSmall && settings.shardIndex == 0;
            new Workers(this, scenarios, totals).run(checker);
            sampleIfTimeRanOut(totals);
        }
        if (totals.error == null && rendezvous.excuses(totals.failure, threadSensitive)) {
            check(findings);
            return;
        }
        rendezvous.describe(findings);
        totals.describe(findings);
        if (totals.error instanceof RuntimeException error) {
            throw error;
        } else if (totals.error instanceof Error error) {
            throw error;
        } else if (totals.failure != null) {
            explain(totals.failure, totals, findings);
        } else if (totals.coverage.scenarios() == 0) {
            findings.giveUp(new Obstacle("No scenario ran", List.of(), whyNoneRan(totals)));
        } else {
            if (totals.stopped && (scenarios.isCounted() || settings.time == null)) {
                findings.addGap("the check was stopped before its last scenario");
            }
            guide.describe(findings);
            times.describe(
                    totals.caveats.readClock(),
                    settings.replay == null && (test.explicit.isEmpty() || test.scenarios > 0),
                    findings);
            noteIfNotExhausted(totals, findings);
            findings.setReach(new Reach(
                    fixture.machine.meter().describe(totals.hits),
                    totals.observations.outcomes(),
                    totals.completeness));
            conclude(totals, findings);
        }
    }

    /** A time limit that falls in the first scenario still leaves its sampled runs, unless a required property needs more. */
    private void sampleIfTimeRanOut(Totals totals) {
        Plan first = totals.unfinished;
        boolean samplesDecide = List.of(Property.LINEARIZABILITY).containsAll(settings.required);
        if (totals.stopped
                && first != null
                && totals.coverage.scenarios() == 0
                && samplesDecide
                && !Thread.currentThread().isInterrupted()) {
            ScenarioChecker late = new ScenarioChecker(this);
            late.isLate = true;
            totals.add(late.check(first, untimed(), false));
        }
    }

    /** When sampling is asked for by time, generated scenarios get a few runs each, and a lone one gets all the time. */
    long runsOfATimedScenario() {
        int written = test.explicit.size();
        int generated = test.scenarios != Settings.UNSET
                ? test.scenarios
                : written > 0 ? 0 : test.calls != Settings.UNSET ? Scenarios.DEFAULT_COUNT : Integer.MAX_VALUE;
        return (long) written + generated == 1 ? Long.MAX_VALUE : RUNS_OF_A_TIMED_SCENARIO;
    }

    private void noteIfNotExhausted(Totals totals, FindingsBuilder findings) {
        Completeness done = totals.completeness;
        if (test.exhaustive
                && settings.replay == null
                && settings.shardIndex == 0
                && (done == null || !done.anyLength())) {
            String obstacle = new SmallScenarios(this).obstacle();
            findings.addGap("scenarios of every length were not covered, because "
                    + (obstacle != null
                            ? obstacle
                            : totals.stopped
                                    ? "the time was up"
                                    : done == null
                                            ? "the object starts threads, or has too many states"
                                            : "new states were still appearing after " + done.calls() + " calls"));
        }
    }

    /** Ties the calls that take results to those that give them. */
    Plan bind(Plan plan) {
        return passesResults ? EarlierResults.bind(calls, plan) : plan;
    }

    private @Nullable Plan scanShortRuns(int budget) {
        try {
            return new ShortRunScan(
                            construct(calls, Reductions.ALL, test.factory, IdentityLayout.USUAL),
                            calls,
                            newJudge(calls, IdentityLayout.USUAL))
                    .find(budget);
        } catch (CannotRunException e) {
            // If that matters, the search will meet it too, and in a scenario that the report can name.
            return null;
        }
    }

    private String whyNoneRan(Totals totals) {
        if (totals.stopped) {
            return "The check was stopped first. Allow it more time, or use smaller scenarios.";
        }
        return totals.steps == 0 && settings.shardCount > 1
                ? "This shard has none. Use fewer shards."
                : "In each, a call before the parallel part blocks. Use fewer calls before, or write scenarios out.";
    }

    private void conclude(Totals totals, FindingsBuilder findings) {
        if (totals.completeness == null) {
            findings.addGaps(totals.coverage.gaps());
        }
        describe(totals.caveats, findings);
        totals.observations.qualify(findings, settings.replay != null);
        if (!findings.isOpen()) {
            return;
        }
        if (threadSensitive && !test.threadSensitive) {
            findings.addNote(
                    "The object keeps an owner, as a lock does, so its results may depend on the calling thread.");
        }
        boolean implied = false;
        for (int i = PROGRESS.size() - 1; i >= 0; i--) {
            implied |= settings.requires(PROGRESS.get(i));
            if (implied) {
                findings.decide(PROGRESS.get(i), totals.progress.verdictOn(PROGRESS.get(i), findings.coverage()));
            }
        }
        Counterexample race = totals.racy == null
                ? null
                : new ScenarioChecker(this).check(totals.racy, WorkCounter.unstoppable(), true).race;
        FollowUp followUp = new FollowUp(this, totals);
        race = race != null || settings.requires(Property.RACE_FREEDOM) ? race : followUp.findRace();
        if (!settings.isWeak()) {
            followUp.findFault();
        } else if (implied && totals.memory.open > 0) {
            findings.addGap("progress was decided under sequential consistency");
        }
        if (!settings.samplesAlone) {
            findings.decide(
                    Property.RACE_FREEDOM,
                    race == null ? PropertyFinding.of(findings.coverage()) : PropertyFinding.violated(race));
        }
        totals.observations.noteIfBlind(findings);
        findings.decide(Property.LINEARIZABILITY, PropertyFinding.of(findings.coverage()));
        totals.memory.decide(settings, findings);
        findings.conclude(settings.required);
    }

    private void explain(ScenarioOutcome failure, Totals totals, FindingsBuilder findings) {
        ScenarioChecker checker = new ScenarioChecker(this);
        Plan plan = shrink(failure, checker);
        ScenarioOutcome explained = checker.check(plan, WorkCounter.unstoppable(), true);
        Counterexample counterexample = Objects.requireNonNull(explained.counterexample);
        if (failure.violated == Property.JAVA_MEMORY_MODEL && explained.violated == Property.JAVA_MEMORY_MODEL) {
            totals.memory.fault = counterexample;
            totals.memory.decide(settings, findings);
            findings.fail(counterexample);
            noteLayout(explained.layout, findings);
            return;
        }
        if (Judge.isWrongResult(failure.kind)
                && test.isOwnSpecification()
                && plan.isSingleThreaded()
                && (threadSensitive || plan.allCalls().get(0).thread == 0)
                && !test.hasCallsThatGiveUp()
                && !counterexample.hasOtherThreads()
                && !counterexample.hasSpuriousStep()) {
            throw Automaton.notDeterministic("the last of the calls " + plan.allCalls() + " differs from run to run");
        }

        findings.fail(counterexample);
        noteLayout(explained.layout, findings);
        if (Judge.isWrongResult(failure.kind)
                && test.isOwnSpecification()
                && !threadSensitive
                && !test.hasCallsThatGiveUp()
                && overlapsNothing(plan)) {
            findings.addNote(
                    "No calls overlap here, so the results depend on which thread calls. If they should, say .threadSensitive(), or --thread-sensitive on the command line.");
        }
        Property violated = explained.violated;
        if (violated != null) {
            findings.decide(violated, PropertyFinding.violated(counterexample));
            for (int i = PROGRESS.indexOf(violated); i >= 0 && i < PROGRESS.size(); i++) {
                findings.decide(PROGRESS.get(i), PropertyFinding.violated(counterexample));
            }
        }
    }

    Plan shrink(ScenarioOutcome failure, ScenarioChecker checker) {
        return settings.replay != null
                ? failure.plan
                : Shrinker.shrink(calls, failure.plan, new FailsAlike(checker, failure));
    }

    private static boolean overlapsNothing(Plan plan) {
        int busy = 0;
        for (List<PlannedCall> thread : plan.threads()) {
            busy += thread.isEmpty() ? 0 : 1;
        }
        return busy <= 1 && !(plan.isSingleThreaded() && plan.allCalls().get(0).thread == 0);
    }

    int maxStates(Plan plan) {
        return maxStates(plan.isExplicit() || test.calls != Settings.UNSET ? CHOSEN_STATES : GROWN_STATES, 120);
    }

    ScenarioHarness newHarness(CallFactory calls, Reductions reductions, IdentityLayout layout, MemoryModel model) {
        // An interrupt can come between any two steps of a thread, so none may run on.
        Reductions used = test.hasCallsThatGiveUp()
                ? reductions.with(Reduction.LAST_THREAD, false).with(Reduction.CARTESIAN_STEPS, false)
                : reductions;
        return new ScenarioHarness(
                construct(newFixture(used, calls.threads(), Plan.THREAD_PREFIX, layout, model), test.factory),
                calls,
                settings.mostJudgeWords);
    }

    ClientHarness newClientHarness(Alphabet alphabet) {
        Reductions reductions = test.hasStateInvariant() ? settings.reductions.forLiveness() : settings.reductions;
        Fixture fixture =
                construct(calls, reductions.with(Reduction.LAST_THREAD, false), test.factory, IdentityLayout.USUAL);
        return new ClientHarness(
                fixture,
                calls,
                alphabet,
                newJudge(calls, IdentityLayout.USUAL),
                threadSensitive,
                settings.mostJudgeWords);
    }

    Judge newJudge(CallFactory calls, IdentityLayout layout) {
        Specification<?> specification = test.specification;
        Target sequential = test.sequentialFactory;
        Automaton automaton;
        if (specification != null) {
            automaton = Automaton.of(specification, calls.threads());
        } else if (!test.dual.isEmpty()) {
            automaton = rendezvous.newAutomaton(calls, layout, threadSensitive);
        } else if (sequential != null) {
            automaton = new MachineAutomaton(construct(calls, Reductions.ALL, sequential, layout), false, true);
        } else {
            automaton =
                    new MachineAutomaton(construct(calls, Reductions.ALL, test.factory, layout), true, threadSensitive);
        }
        return new Judge(automaton, calls);
    }

    Fixture construct(CallFactory calls, Reductions reductions, Target factory, IdentityLayout layout) {
        return construct(newFixture(reductions, calls.threads(), Plan.THREAD_PREFIX, layout), factory);
    }

    Fixture construct(Fixture fixture, Target factory) {
        fixture.comparesResults = test.correctness != Correctness.NONE;
        fixture.runner.seed(settings.seed);
        fixture.machine.setSalt(settings.seed);
        fixture.construct(factory, List.of());
        return fixture;
    }
}
