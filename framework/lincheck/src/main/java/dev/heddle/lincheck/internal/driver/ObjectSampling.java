package dev.heddle.lincheck.internal.driver;

import dev.heddle.Property;
import dev.heddle.internal.description.ObjectTest;
import dev.heddle.internal.description.OperationDeclaration;
import dev.heddle.internal.description.Settings;
import dev.heddle.internal.description.Waiting;
import dev.heddle.internal.host.HostOracle;
import dev.heddle.internal.host.calls.HostCall;
import dev.heddle.internal.host.calls.Threw;
import dev.heddle.internal.host.recording.RecordedCall;
import dev.heddle.internal.host.recording.RunFailure;
import dev.heddle.internal.host.recording.Timeline;
import dev.heddle.internal.judge.Automaton;
import dev.heddle.internal.judge.GaveUp;
import dev.heddle.internal.judge.Judge;
import dev.heddle.internal.judge.Rendezvous;
import dev.heddle.internal.model.MachineRendezvous;
import dev.heddle.internal.result.Counterexample;
import dev.heddle.internal.result.Failure;
import dev.heddle.internal.result.FailureKind;
import dev.heddle.internal.result.PropertyFinding;
import dev.heddle.internal.scenario.CallFactory;
import dev.heddle.internal.scenario.Plan;
import dev.heddle.internal.scenario.ReplayToken;
import dev.heddle.internal.scenario.ScenarioBounds;
import dev.heddle.internal.scenario.Scenarios;
import dev.heddle.internal.scenario.Shrinker;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionResult;
import org.jetbrains.kotlinx.lincheck.strategy.LincheckFailure;
import org.jetbrains.kotlinx.lincheck.strategy.ValidationFailure;
import org.jetbrains.lincheck.datastructures.verifier.Verifier;
import org.jspecify.annotations.Nullable;

/** Lincheck chooses the schedules of an object's scenarios. Heddle makes the scenarios, and judges the results. */
final class ObjectSampling extends Sampling {
    private static final int BATCH = 200;
    private static final int RUNS_WHILE_GROWING = 200;
    private static final int RUNS_WHEN_CHOSEN = 1000;
    /** Each scenario that rightly blocks, and each attempt to shrink, starts Lincheck anew. */
    private static final int MOST_BLOCKED = 20;

    private static final int MOST_SHRINKS = 20;

    /** A run that Lincheck stopped at. Without a failed run, its calls were right to block. */
    private record Stop(
            int index,
            Plan plan,
            LincheckFailure failure,
            @Nullable RunFailure runFailure) {}

    private final ObjectTest test;
    private final CallFactory calls;
    private final HostOracle host;
    private final ScenarioBounds coverage;
    private final @Nullable SuspendingRules suspending;
    private final Session session;

    private int blocked;
    private int shrinks;
    private long drawn;

    ObjectSampling(ObjectTest test, Settings settings) {
        super(settings, Set.of(Property.LINEARIZABILITY, Property.OBSTRUCTION_FREEDOM), test.invariants, "an object");
        this.test = test;
        calls = new CallFactory(test);
        coverage = new ScenarioBounds(test);
        suspending = test.hasSuspendFunctions() ? new SuspendingRules(test) : null;
        boolean chosen = test.calls != Settings.UNSET || !test.explicit.isEmpty() || settings.replay != null;
        session = newSession(
                () -> HostCall.make(test.factory, List.of()),
                test.invocations != Settings.UNSET ? test.invocations : chosen ? RUNS_WHEN_CHOSEN : RUNS_WHILE_GROWING);
        session.checksObstructionFreedom = settings.requires(Property.OBSTRUCTION_FREEDOM);
        session.validation = new Invariants(test.invariants);
        host = new HostOracle(calls, settings, MachineRendezvous.beside(test, settings));
    }

    @Override
    List<Property> decided() {
        return session.checksObstructionFreedom
                ? List.of(Property.LINEARIZABILITY, Property.OBSTRUCTION_FREEDOM)
                : List.of(Property.LINEARIZABILITY);
    }

    @Override
    void check() {
        try (host) {
            findings.setSubject(host.subjectName());
            session.code.addSubject(HostCall.make(test.factory, List.of()));
            test.allOperations().forEach(operation -> session.code.add(operation.body()));
            if (settings.replay != null) {
                sample(List.of(ReplayToken.parse(settings.replay).plan(calls)));
                return;
            }
            Scenarios scenarios = new Scenarios(calls, host.probe(), settings.seed);
            boolean oneBatch = !scenarios.isCounted() && settings.time == null;
            List<Plan> plans = nextBatch(scenarios);
            while (!plans.isEmpty() && sample(plans) && !oneBatch) {
                plans = nextBatch(scenarios);
            }
        } finally {
            findings.setScenarios(coverage.scenarios());
            findings.setBounds(coverage.toString());
            findings.addGaps(coverage.gaps());
            host.qualify(findings, settings.replay != null);
            noteUninterrupted();
            if (blocked > 0) {
                findings.addGap(
                        blocked + " of the scenarios ended at the first run in which calls rightly stayed blocked");
            }
        }
    }

    private void noteUninterrupted() {
        for (OperationDeclaration operation : test.operations) {
            if (operation.waiting().givingUp() == Waiting.GivingUp.INTERRUPT) {
                findings.addGap("no call of " + operation.name()
                        + " was interrupted, which only the model and stress strategies do");
            }
        }
    }

    /** Lincheck's verifier takes whatever the object does on a cancellation as right, even to lose a permit. Heddle's judge does not. */
    private @Nullable RunFailure judgeCancellations(Plan plan, ExecutionResult results) {
        List<RecordedCall> run = Recording.of(plan, results);
        host.observe(run);
        boolean hasCancelled = run.stream().anyMatch(call -> call.result() instanceof GaveUp);
        RunFailure failure = hasCancelled ? judge(plan, results) : null;
        return failure == null || host.unjudgedMeeting(plan) != null ? null : failure;
    }

    private List<Plan> nextBatch(Scenarios scenarios) {
        List<Plan> plans = new ArrayList<>();
        while (plans.size() < BATCH) {
            Plan plan = scenarios.next();
            if (plan == null) {
                break;
            } else if (drawn++ % settings.shardCount == settings.shardIndex) {
                plans.add(suspending == null ? plan : SuspendingRules.fit(plan));
            }
        }
        return plans;
    }

    /** Returns whether the check goes on. */
    private boolean sample(List<Plan> plans) {
        for (List<Plan> left = plans; !left.isEmpty(); ) {
            Stop stop = attempt(left, true);
            if (stop == null) {
                break;
            } else if (stop.runFailure() != null) {
                explain(stop, stop.runFailure());
                return false;
            } else if (++blocked >= MOST_BLOCKED && settings.time == null) {
                findings.addGap("the check was stopped before its last scenario");
                return false;
            }
            stopIfDue();
            left = left.subList(stop.index() + 1, left.size());
        }
        return true;
    }

    private @Nullable Stop attempt(List<Plan> plans, boolean counts) {
        Batch batch = new Batch(plans);
        Supplier<Verifier> own = suspending == null ? null : suspending.verifierOf(batch);
        BitSet covered = new BitSet();
        try {
            LincheckFailure failure = session.run(
                    batch.scenarios,
                    batch.table(call -> call.operation.body(), session::isAtomic),
                    (scenario, results) -> {
                        int index = batch.indexOf(scenario);
                        covered.set(index);
                        boolean right = own != null
                                ? own.get().verifyResults(scenario, results)
                                        && programmingError(Recording.of(plans.get(index), results)) == null
                                        && judgeCancellations(plans.get(index), results) == null
                                : judge(plans.get(index), results) == null;
                        return counts ? counted(right) : right;
                    });
            if (failure == null) {
                return null;
            }
            int index = batch.indexOf(failure.getScenario());
            RunFailure runFailure = rule(plans.get(index), failure);
            covered.set(index, covered.get(index) || runFailure != null);
            return new Stop(index, plans.get(index), failure, runFailure);
        } finally {
            covered.stream().filter(index -> counts).forEach(index -> coverage.add(plans.get(index)));
        }
    }

    private @Nullable RunFailure judge(Plan plan, ExecutionResult results) {
        try {
            return host.judge(plan, Recording.of(plan, results));
        } catch (HostOracle.TooHardException e) {
            throw new CannotSampleException(
                    "A run has too many possible orders to judge", "Use fewer threads or calls.");
        }
    }

    private @Nullable Failure programmingError(List<RecordedCall> run) {
        for (RecordedCall call : run) {
            if (call.result() instanceof Threw threw
                    && test.isProgrammingError(
                            call.call().operation, threw.exception().getClass())) {
                return threw.failure(FailureKind.EXCEPTION, call.call().toString(), "");
            }
        }
        return null;
    }

    private @Nullable RunFailure rule(Plan plan, LincheckFailure failure) {
        Ending ending = Ending.of(failure);
        List<RecordedCall> run = Recording.of(plan, failure.getResults());
        Failure found;
        if (ending == Ending.OBSTRUCTED) {
            found = new Failure(
                    FailureKind.NOT_OBSTRUCTION_FREE,
                    "A call takes a lock, waits or spins, so it may not end when it runs alone.");
        } else if (failure instanceof ValidationFailure invalid) {
            found = Invariants.failure(invalid.getException());
        } else if (suspending != null || (ending.isHang() && run.stream().allMatch(RecordedCall::ended))) {
            Failure thrown = programmingError(run);
            RunFailure judged =
                    thrown == null && !ending.isHang() ? judgeCancellations(plan, failure.getResults()) : null;
            if (judged != null) {
                return judged;
            }
            found = thrown != null ? thrown : ending.isHang() ? ending.hang() : SuspendingRules.REJECTION;
        } else {
            RunFailure runFailure = judge(plan, failure.getResults());
            if (runFailure == null && !ending.isHang()) {
                throw new CannotSampleException(
                        "A run was judged wrong, and then right", "Make the specification deterministic.");
            }
            return runFailure != null
                            && ending == Ending.LIVELOCK
                            && runFailure.failure().kind() == FailureKind.DEADLOCK
                    ? new RunFailure(ending.hang(), runFailure.events())
                    : runFailure;
        }
        return new RunFailure(found, new Timeline(run, calls.threads()).finish());
    }

    private void explain(Stop first, RunFailure firstRunFailure) {
        FailureKind kind = firstRunFailure.failure().kind();
        List<Stop> smaller = new ArrayList<>(List.of(first));
        if (settings.replay == null) {
            Shrinker.shrink(calls, first.plan(), plan -> failsAlike(plan, kind, smaller));
        }
        Stop smallest = smaller.get(smaller.size() - 1);
        if (Judge.isWrongResult(kind) && suspending == null) {
            if (test.isOwnSpecification() && smallest.plan().isSingleThreaded()) {
                throw Automaton.notDeterministic(
                        "one of the calls " + smallest.plan().allCalls() + " differs from run to run");
            }
            String meeting = host.unjudgedMeeting(smallest.plan());
            if (meeting != null) {
                throw new CannotSampleException(meeting, Rendezvous.WAY_OUT);
            }
        }
        Counterexample counterexample = Objects.requireNonNull(smallest.runFailure())
                .counterexample(ReplayToken.encode(settings.seed, smallest.plan(), new int[0]));
        fail(counterexample, smallest.failure());
        if (Judge.isWrongResult(kind) || kind == FailureKind.NOT_OBSTRUCTION_FREE) {
            findings.decide(
                    kind == FailureKind.NOT_OBSTRUCTION_FREE ? Property.OBSTRUCTION_FREEDOM : Property.LINEARIZABILITY,
                    PropertyFinding.violated(counterexample));
        }
    }

    private boolean failsAlike(Plan plan, FailureKind kind, List<Stop> failures) {
        if (shrinks++ >= MOST_SHRINKS
                || (suspending != null && !SuspendingRules.fit(plan).equals(plan))) {
            return false;
        }
        try {
            Stop stop = attempt(List.of(plan), false);
            RunFailure runFailure = stop == null ? null : stop.runFailure();
            return stop != null && runFailure != null && runFailure.failure().kind() == kind && failures.add(stop);
        } catch (CannotSampleException e) {
            return false;
        }
    }
}
