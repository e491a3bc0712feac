package dev.heddle.internal.model;

import dev.heddle.Correctness;
import dev.heddle.Property;
import dev.heddle.history.Specification;
import dev.heddle.internal.consistency.Rendezvous;
import dev.heddle.internal.description.ObjectTest;
import dev.heddle.internal.description.OperationDeclaration;
import dev.heddle.internal.description.Settings;
import dev.heddle.internal.description.Target;
import dev.heddle.internal.harness.Judge;
import dev.heddle.internal.harness.MachineProbe;
import dev.heddle.internal.harness.ScenarioHarness;
import dev.heddle.internal.harness.Scout;
import dev.heddle.internal.harness.Stage;
import dev.heddle.internal.result.Counterexample;
import dev.heddle.internal.result.Findings;
import dev.heddle.internal.result.Kind;
import dev.heddle.internal.result.Obstacle;
import dev.heddle.internal.result.PropertyFinding;
import dev.heddle.internal.scenario.Calls;
import dev.heddle.internal.scenario.Plan;
import dev.heddle.internal.scenario.ReplayToken;
import dev.heddle.internal.scenario.Scenarios;
import dev.heddle.internal.scenario.Shrinker;
import dev.heddle.internal.search.Effort;
import dev.heddle.internal.spec.Automaton;
import dev.heddle.internal.spec.MachineAutomaton;
import dev.heddle.internal.spec.SpecificationAutomaton;
import dev.heddle.vm.internal.CannotRunException;
import dev.heddle.vm.internal.Reductions;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Model checks an object: scenario after scenario, until one fails or the budget is spent. */
public final class ObjectChecker extends ModelChecker {
    /** The default budget of work, in steps. */
    private static final long BUDGET = 4_000_000;

    /** The default limits on the states of one scenario, by whether the user chose its size. */
    private static final int GROWN_STATES = 500_000;

    private static final int CHOSEN_STATES = 4_000_000;

    /** From the weakest to the strongest. */
    private static final List<Property> PROGRESS =
            List.of(Property.OBSTRUCTION_FREEDOM, Property.LOCK_FREEDOM, Property.WAIT_FREEDOM);

    final ObjectTest test;

    private final Calls calls;
    private boolean threadSensitive;

    public ObjectChecker(ObjectTest test, Settings settings) {
        super(settings, test.factory);
        this.test = test;
        Set<Property> decidable = EnumSet.range(Property.OBSTRUCTION_FREEDOM, Property.RACE_FREEDOM);
        decidable.add(Property.LINEARIZABILITY);
        settings.checkRequired(decidable, "an object with operations");
        calls = new Calls(test);
        // Methods that are named as operations are the user's code, whichever jar they are in.
        Set<Class<?>> homes = new HashSet<>(List.of(test.factory.home()));
        for (OperationDeclaration operation : test.operations) {
            if (operation.body().lambda() == null && homes.add(operation.body().home())) {
                adopt(operation.body().home());
            }
        }
    }

    @Override
    void check(Findings findings) {
        Stage stage = construct(Reductions.ALL, test.factory);
        findings.subject = stage.subjectName();
        MachineProbe probe = new MachineProbe(stage);
        threadSensitive = test.threadSensitive || (test.isOwnSpecification() && probe.recordsOwner(calls));
        Scenarios scenarios = new Scenarios(calls, probe, settings.seed);
        if (test.correctness == Correctness.LINEARIZABILITY) {
            scenarios.consult(this::scout);
        }
        boolean budgeted = !scenarios.isCounted() && settings.time == null;
        Tally tally = new Tally(test, budgeted ? BUDGET / settings.shardCount : Long.MAX_VALUE);
        ScenarioChecker checker = new ScenarioChecker(this);
        if (settings.replay != null) {
            tally.add(checker.check(ReplayToken.parse(settings.replay).plan(calls), new Effort(this), false));
        } else {
            new Workers(this, scenarios, tally).run(checker);
        }
        tally.describe(findings);
        if (tally.error instanceof RuntimeException error) {
            throw error;
        } else if (tally.error instanceof Error error) {
            throw error;
        } else if (tally.failure != null) {
            explain(tally.failure, findings);
        } else if (tally.coverage.scenarios() == 0) {
            findings.giveUp(new Obstacle("No scenario ran", List.of(), whyNoneRan(tally)));
        } else {
            if (tally.stopped && (scenarios.isCounted() || settings.time == null)) {
                findings.gaps.add("the check was stopped before its last scenario");
            }
            conclude(tally, findings);
        }
    }

    private @Nullable Plan scout(int budget) {
        try {
            return new Scout(construct(Reductions.ALL, test.factory), calls, newJudge()).find(budget);
        } catch (CannotRunException e) {
            // If that matters, the search will meet it too, and in a scenario that the report can name.
            return null;
        }
    }

    private String whyNoneRan(Tally tally) {
        if (tally.stopped) {
            return "The check was stopped first. Allow it more time, or use smaller scenarios.";
        }
        return tally.steps == 0 && settings.shardCount > 1
                ? "This shard has none. Use fewer shards."
                : "In each, a call before the parallel part blocks. Use fewer calls before, or write scenarios out.";
    }

    private void conclude(Tally tally, Findings findings) {
        findings.gaps.addAll(tally.coverage.gaps());
        findings.properties.put(Property.LINEARIZABILITY, PropertyFinding.of(findings.coverage()));
        boolean implied = false;
        for (int i = PROGRESS.size() - 1; i >= 0; i--) {
            implied |= settings.requires(PROGRESS.get(i));
            if (implied) {
                findings.properties.put(PROGRESS.get(i), tally.progress(PROGRESS.get(i), findings));
            }
        }
        Counterexample race =
                tally.racy == null ? null : new ScenarioChecker(this).check(tally.racy, unlimited(), true).race;
        findings.properties.put(
                Property.RACE_FREEDOM,
                race == null ? PropertyFinding.of(findings.coverage()) : PropertyFinding.violated(race));
        findings.conclude(settings.required);
    }

    private void explain(ScenarioOutcome failure, Findings findings) {
        ScenarioChecker checker = new ScenarioChecker(this);
        Plan plan = settings.replay != null
                ? failure.plan
                : Shrinker.shrink(calls, failure.plan, new FailsAlike(checker, failure.kind));
        Counterexample counterexample = Objects.requireNonNull(checker.check(plan, unlimited(), true).counterexample);
        if (Judge.isWrongResult(failure.kind)
                && test.isOwnSpecification()
                && plan.isSingleThreaded()
                && !counterexample.hasOtherThreads()) {
            throw MachineAutomaton.notDeterministic(
                    "the last of the calls " + plan.allCalls() + " differs from run to run");
        }
        String meeting = Judge.isWrongResult(failure.kind) && test.specification == null
                ? Rendezvous.among(
                        plan,
                        construct(Reductions.ALL, Objects.requireNonNullElse(test.sequentialFactory, test.factory)),
                        test.isOwnSpecification())
                : null;
        if (meeting != null) {
            findings.giveUp(new Obstacle(meeting, List.of(), Rendezvous.WAY_OUT));
            return;
        }
        findings.fail(counterexample);
        Property violated = failure.violated;
        if (violated != null) {
            findings.properties.put(violated, PropertyFinding.violated(counterexample));
            for (int i = PROGRESS.indexOf(violated); i >= 0 && i < PROGRESS.size(); i++) {
                findings.properties.put(PROGRESS.get(i), PropertyFinding.violated(counterexample));
            }
        }
    }

    /** Explaining a failure is not cut short by the time limit. */
    private static Effort unlimited() {
        return new Effort(new Never());
    }

    private static final class Never implements BooleanSupplier {
        @Override
        public boolean getAsBoolean() {
            return false;
        }
    }

    private record FailsAlike(
            ScenarioChecker checker, @Nullable Kind kind) implements Predicate<Plan> {
        @Override
        public boolean test(Plan plan) {
            try {
                return checker.check(plan, unlimited(), false).kind == kind;
            } catch (CannotRunException e) {
                return false;
            }
        }
    }

    int maxStates(Plan plan) {
        return maxStates(plan.isExplicit() || test.calls != Settings.UNSET ? CHOSEN_STATES : GROWN_STATES, 120);
    }

    ScenarioHarness newHarness(Reductions reductions) {
        return new ScenarioHarness(construct(reductions, test.factory), test, settings.mostJudgeWords);
    }

    Judge newJudge() {
        Specification<?> specification = test.specification;
        Target sequential = test.sequentialFactory;
        Automaton automaton;
        if (specification != null) {
            automaton = new SpecificationAutomaton<>(specification);
        } else if (sequential != null) {
            automaton = new MachineAutomaton(construct(Reductions.ALL, sequential), false, true);
        } else {
            automaton = new MachineAutomaton(construct(Reductions.ALL, test.factory), true, threadSensitive);
        }
        return new Judge(automaton, calls);
    }

    private Stage construct(Reductions reductions, Target factory) {
        Stage stage = newStage(reductions, calls.threads(), THREAD_PREFIX);
        stage.runner.seed(settings.seed);
        stage.machine.setSalt(settings.seed);
        stage.construct(factory, List.of());
        return stage;
    }
}
