package dev.heddle.internal.stress;

import dev.heddle.Property;
import dev.heddle.internal.description.ObjectTest;
import dev.heddle.internal.description.Settings;
import dev.heddle.internal.host.HostOracle;
import dev.heddle.internal.host.SharedState;
import dev.heddle.internal.host.recording.RunFailure;
import dev.heddle.internal.host.threads.StoppedException;
import dev.heddle.internal.host.threads.UndecidedException;
import dev.heddle.internal.judge.Automaton;
import dev.heddle.internal.judge.Judge;
import dev.heddle.internal.judge.Rendezvous;
import dev.heddle.internal.model.MachineRendezvous;
import dev.heddle.internal.model.ObjectChecker;
import dev.heddle.internal.report.progress.ProgressMeter;
import dev.heddle.internal.result.Counterexample;
import dev.heddle.internal.result.FailureKind;
import dev.heddle.internal.result.Findings;
import dev.heddle.internal.result.PropertyFinding;
import dev.heddle.internal.result.Run;
import dev.heddle.internal.scenario.CallFactory;
import dev.heddle.internal.scenario.Plan;
import dev.heddle.internal.scenario.PlannedCall;
import dev.heddle.internal.scenario.ReplayToken;
import dev.heddle.internal.scenario.ScenarioBounds;
import dev.heddle.internal.scenario.Shrinker;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;

/** Stresses an object: a short turn for each scenario, and then longer ones until the budget is spent. */
final class ObjectStress extends StressChecker {
    private static final long FIRST_TURN_RUNS = 2000;
    private static final long FIRST_TURN_NANOS = 10_000_000;
    private static final int LONGEST_TURN = 64;

    /** How many scenarios are kept for further turns. */
    private static final int MOST_KEPT = 20_000;

    private static final long SHRINKING_NANOS = 4_000_000_000L;
    private static final long CANDIDATE_NANOS = 100_000_000;
    private static final long CANDIDATE_RUNS = 50_000;
    private static final long CANDIDATE_HANG_NANOS = 100_000_000;

    private final ObjectTest test;
    private final CallFactory calls;
    private final ScenarioBounds coverage;
    private final HostOracle host;
    private final ScenarioRunner runner;

    ObjectStress(ObjectTest test, Settings settings) {
        super(settings, EnumSet.of(Property.LINEARIZABILITY), "an object");
        this.test = test;
        calls = new CallFactory(test);
        coverage = new ScenarioBounds(test);
        host = new HostOracle(calls, timeout, MachineRendezvous.beside(test, settings));
        host.pool.threadSetUp = settings.threadSetUp;
        runner = new ScenarioRunner(host, calls, settings.seed);
    }

    @Override
    void check() {
        try (host) {
            findings.setSubject(host.subjectName());
            List<Plan> plans = new ArrayList<>();
            boolean going = settings.replay == null
                    ? firstPass(plans)
                    : admit(ReplayToken.parse(settings.replay).plan(calls), plans);
            for (int length = 2; going && !plans.isEmpty(); length = Math.min(2 * length, LONGEST_TURN)) {
                for (int i = 0; going && i < plans.size(); i++) {
                    going = !isSpent() && turn(plans.get(i), length);
                }
            }
        } finally {
            findings.setScenarios(coverage.scenarios());
            Run sample = runner.sample;
            findings.setSample(() -> sample);
            findings.setBounds(coverage.toString());
            findings.addGaps(coverage.gaps());
            refuseStateInvariants(test.invariants);
            host.qualify(findings, settings.replay != null);
            warnOfLastingThreads(host.pool);
        }
    }

    /** Collects the scenarios that can run, and returns whether the check goes on. */
    private boolean firstPass(List<Plan> plans) {
        MixedScenarios scenarios = new MixedScenarios(calls, host.probe(), settings.seed);
        long index = 0;
        for (Plan plan = scenarios.next(); plan != null; plan = scenarios.next()) {
            boolean owed = scenarios.isCounted() && settings.time == null;
            if (!owed && !plans.isEmpty() && isSpent()) {
                if (scenarios.isCounted()) {
                    findings.addGap("the check was stopped before its last scenario");
                }
                return false;
            }
            if (index++ % settings.shardCount == settings.shardIndex && !admit(plan, plans)) {
                return false;
            }
        }
        return true;
    }

    private boolean admit(Plan plan, List<Plan> plans) {
        long before = runs.checked;
        try {
            return turn(plan, 1);
        } finally {
            if (runs.checked > before || findings.counterexample() != null) {
                coverage.add(plan);
                ProgressMeter.current().scenario();
                if (plans.size() < MOST_KEPT) {
                    plans.add(plan);
                }
            }
        }
    }

    /** Returns whether the check goes on. */
    private boolean turn(Plan plan, int length) {
        long nanos = Math.min(length * FIRST_TURN_NANOS, Math.max(remaining(), FIRST_TURN_NANOS));
        while (true) {
            ScenarioRunner.Finding found = runner.run(plan, length * FIRST_TURN_RUNS, nanos, timeout.hangNanos(), runs);
            if (found == null) {
                break;
            } else if (explain(found)) {
                return false;
            }
        }
        showProgress();
        Counterexample uncaught = uncaught(host.pool, tokenOf(plan));
        if (uncaught != null) {
            findings.fail(uncaught);
        } else if (host.pool.isWorn()) {
            findings.addGap("the check ended early, because it had left too many threads behind that do not end");
        }
        return uncaught == null && !host.pool.isWorn();
    }

    /** Returns false if the failure was an artefact of a short cut, which is then no longer taken. */
    private boolean explain(ScenarioRunner.Finding found) {
        setExplaining(true);
        boolean shared = !runner.solo
                && unlessThreadsAreLost(found, () -> new SharedState(host, test.factory).shows(found.plan()));
        if (shared) {
            runner.solo = true;
            findings.addNote("The objects share state, so each was made just before its run.");
            setExplaining(false);
            return false;
        }
        ScenarioRunner.Finding smallest = settings.replay == null ? shrink(found) : found;
        boolean isJudged = Judge.isWrongResult(smallest.kind());
        if ((isJudged || !smallest.runFailure().stuck().isEmpty())
                && !smallest.ignoresInterrupt()
                && unlessThreadsAreLost(smallest, () -> !host.confirms(smallest.plan(), smallest.run()))) {
            setExplaining(false);
            return false;
        }
        if (isJudged
                && test.isOwnSpecification()
                && !test.hasCallsThatGiveUp()
                && smallest.plan().isSingleThreaded()) {
            throw Automaton.notDeterministic(
                    "one of the calls " + smallest.plan().allCalls() + " differs from run to run");
        }
        Plan plan = smallest.plan();
        String meeting = isJudged || smallest.runFailure().isHang() ? host.unjudgedMeeting(plan) : null;
        if (meeting != null) {
            throw new UndecidedException(meeting, List.of(), Rendezvous.WAY_OUT);
        }
        ModelReplay.explain(
                findings, smallest.runFailure().counterexample(tokenOf(plan)), () -> trace(plan, smallest.kind()));
        if (isJudged) {
            findings.decide(
                    Property.LINEARIZABILITY,
                    PropertyFinding.violated(Objects.requireNonNull(findings.counterexample())));
        }
        write(smallest.runFailure());
        return true;
    }

    /** A hang may have cost so many threads that nothing more can run. It then stands without a second look. */
    private static boolean unlessThreadsAreLost(ScenarioRunner.Finding found, BooleanSupplier isArtefact) {
        try {
            return isArtefact.getAsBoolean();
        } catch (UndecidedException e) {
            if (found.runFailure().isHang()) {
                return false;
            }
            throw e;
        }
    }

    private ScenarioRunner.Finding shrink(ScenarioRunner.Finding found) {
        // Each candidate that loops for ever could cost a core.
        if (found.kind() == FailureKind.HANG) {
            return found;
        }
        long deadline = elapsed() + SHRINKING_NANOS;
        List<ScenarioRunner.Finding> smaller = new ArrayList<>(List.of(found));
        long brief =
                found.runFailure().isHang() ? Math.min(CANDIDATE_HANG_NANOS, timeout.hangNanos()) : timeout.hangNanos();
        try {
            Shrinker.shrink(calls, found.plan(), plan -> elapsed() < deadline && fails(plan, brief, smaller));
            // A short wait proves no hang.
            if (smaller.size() > 1
                    && brief < timeout.hangNanos()
                    && !fails(smaller.get(smaller.size() - 1).plan(), timeout.hangNanos(), smaller)) {
                return found;
            }
        } catch (StoppedException | UndecidedException e) {
            return found;
        }
        return smaller.get(smaller.size() - 1);
    }

    /** Adds the failure of a plan to the others, if it is of their kind. */
    private boolean fails(Plan plan, long hangNanos, List<ScenarioRunner.Finding> failures) {
        int busy = 0;
        for (List<PlannedCall> thread : plan.threads()) {
            busy += thread.isEmpty() ? 0 : 1;
        }
        ScenarioRunner.Finding again =
                runner.run(plan, busy > 1 ? CANDIDATE_RUNS : 1, CANDIDATE_NANOS, hangNanos, new RunCounts());
        return again != null && again.kind() == failures.get(0).kind() && failures.add(again);
    }

    /** Model checks a scenario. If it fails there too, it shrinks on, since a rare failure escapes a short turn of stress. */
    private Findings trace(Plan plan, FailureKind kind) {
        List<Findings> traces = new ArrayList<>(List.of(modelCheck(plan)));
        if (settings.replay == null && failsAs(traces.get(0), kind)) {
            long deadline = elapsed() + SHRINKING_NANOS;
            Shrinker.shrink(calls, plan, candidate -> {
                Findings trace = elapsed() < deadline ? modelCheck(candidate) : null;
                return trace != null && failsAs(trace, kind) && traces.add(trace);
            });
        }
        return traces.get(traces.size() - 1);
    }

    private Findings modelCheck(Plan plan) {
        return new ObjectChecker(test, ModelReplay.settings(settings, tokenOf(plan))).run();
    }

    private static boolean failsAs(Findings trace, FailureKind kind) {
        return trace.counterexample() != null
                && ModelReplay.isAlike(trace.counterexample().failure().kind(), kind);
    }

    private void write(RunFailure runFailure) {
        try {
            Path file = Files.createTempFile("heddle-history-", ".jsonl");
            runFailure.history().write(file);
            findings.addNote("The history of the run on real threads is in " + file);
        } catch (IOException | IllegalArgumentException e) {
            findings.addNote("The history of the run could not be written: " + e.getMessage());
        }
    }

    @Override
    boolean isDoubtful() {
        return runner.isDoubtful() || isExplaining();
    }

    @Override
    List<Property> decided() {
        return List.of(Property.LINEARIZABILITY);
    }

    @Override
    String whyNoneRan() {
        if (runs.unjudged > 0) {
            return "Every history had too many possible orders. Use fewer threads or calls.";
        } else if (isSpent()) {
            return super.whyNoneRan();
        }
        return settings.shardCount > 1
                ? "This shard has no scenario that can run. Use fewer shards."
                : "In each scenario, a call before the parallel part blocks. Use fewer calls before, or write scenarios out.";
    }
}
