package dev.heddle.internal.stress;

import dev.heddle.Property;
import dev.heddle.internal.consistency.Rendezvous;
import dev.heddle.internal.description.ObjectTest;
import dev.heddle.internal.description.Settings;
import dev.heddle.internal.harness.Judge;
import dev.heddle.internal.model.ObjectChecker;
import dev.heddle.internal.report.Meter;
import dev.heddle.internal.result.Counterexample;
import dev.heddle.internal.result.Findings;
import dev.heddle.internal.result.Kind;
import dev.heddle.internal.result.PropertyFinding;
import dev.heddle.internal.result.Run;
import dev.heddle.internal.scenario.Calls;
import dev.heddle.internal.scenario.Coverage;
import dev.heddle.internal.scenario.Plan;
import dev.heddle.internal.scenario.PlannedCall;
import dev.heddle.internal.scenario.ReplayToken;
import dev.heddle.internal.scenario.Shrinker;
import dev.heddle.internal.spec.MachineAutomaton;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;

/** Stresses an object: a short turn for each scenario, and then longer ones until the budget is spent. */
final class ObjectStress extends Stress {
    private static final long FIRST_TURN_RUNS = 2000;
    private static final long FIRST_TURN_NANOS = 10_000_000;
    private static final int LONGEST_TURN = 64;

    /** How many scenarios are kept for further turns. */
    private static final int MOST_KEPT = 20_000;

    private static final long SHRINKING_NANOS = 4_000_000_000L;
    private static final long CANDIDATE_NANOS = 100_000_000;
    private static final long CANDIDATE_RUNS = 50_000;
    private static final long CANDIDATE_PATIENCE = 100_000_000;

    private final ObjectTest test;
    private final Calls calls;
    private final Coverage coverage;
    private final Host host;
    private final ScenarioRunner runner;

    ObjectStress(ObjectTest test, Settings settings) {
        super(settings, EnumSet.of(Property.LINEARIZABILITY), "an object");
        this.test = test;
        calls = new Calls(test);
        coverage = new Coverage(test);
        host = new Host(calls, patience);
        runner = new ScenarioRunner(host, calls, settings.seed);
    }

    @Override
    void check() {
        try (host) {
            findings.subject = host.subjectName();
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
            findings.scenarios = coverage.scenarios();
            Run sample = runner.sample;
            findings.sample = () -> sample;
            findings.bounds = coverage.toString();
            findings.gaps.addAll(coverage.gaps());
            refuseStateInvariants(test.invariants);
            warnOfLastingThreads(host.crew);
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
                    findings.gaps.add("the check was stopped before its last scenario");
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
            if (runs.checked > before || findings.counterexample != null) {
                coverage.add(plan);
                Meter.current().scenario();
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
            ScenarioRunner.Finding found =
                    runner.run(plan, length * FIRST_TURN_RUNS, nanos, patience.hangNanos(), runs);
            if (found == null) {
                break;
            } else if (explain(found)) {
                return false;
            }
        }
        showProgress();
        Counterexample uncaught = uncaught(host.crew, tokenOf(plan));
        if (uncaught != null) {
            findings.fail(uncaught);
        } else if (host.crew.isWorn()) {
            findings.gaps.add("the check ended early, because it had left too many threads behind that do not end");
        }
        return uncaught == null && !host.crew.isWorn();
    }

    /** Returns false if the failure was an artefact of a short cut, which is then no longer taken. */
    private boolean explain(ScenarioRunner.Finding found) {
        setExplaining(true);
        boolean shared = !runner.solo
                && unlessThreadsAreLost(found, () -> new SharedState(host, test.factory).shows(found.plan()));
        if (shared) {
            runner.solo = true;
            findings.notes.add("The objects share state, so each was made just before its run.");
            setExplaining(false);
            return false;
        }
        ScenarioRunner.Finding smallest = settings.replay == null ? shrink(found) : found;
        boolean isJudged = Judge.isWrongResult(smallest.kind());
        if ((isJudged || !smallest.ruling().stuck().isEmpty())
                && unlessThreadsAreLost(smallest, () -> !host.confirms(smallest.plan(), smallest.run()))) {
            setExplaining(false);
            return false;
        }
        if (isJudged && test.isOwnSpecification() && smallest.plan().isSingleThreaded()) {
            throw MachineAutomaton.notDeterministic(
                    "one of the calls " + smallest.plan().allCalls() + " differs from run to run");
        }
        Plan plan = smallest.plan();
        String meeting = isJudged ? Meetings.among(plan, host, test) : null;
        if (meeting != null) {
            throw new UndecidedException(meeting, List.of(), Rendezvous.WAY_OUT);
        }
        Handover.explain(findings, smallest.ruling().counterexample(tokenOf(plan)), () -> trace(plan, smallest.kind()));
        if (isJudged) {
            findings.properties.put(
                    Property.LINEARIZABILITY,
                    PropertyFinding.violated(Objects.requireNonNull(findings.counterexample)));
        }
        write(smallest.ruling());
        return true;
    }

    /** A hang may have cost so many threads that nothing more can run. It then stands without a second look. */
    private static boolean unlessThreadsAreLost(ScenarioRunner.Finding found, BooleanSupplier isArtefact) {
        try {
            return isArtefact.getAsBoolean();
        } catch (UndecidedException e) {
            if (found.ruling().isHang()) {
                return false;
            }
            throw e;
        }
    }

    private ScenarioRunner.Finding shrink(ScenarioRunner.Finding found) {
        // Each candidate that loops for ever could cost a core.
        if (found.kind() == Kind.HANG) {
            return found;
        }
        long deadline = elapsed() + SHRINKING_NANOS;
        List<ScenarioRunner.Finding> smaller = new ArrayList<>(List.of(found));
        long brief =
                found.ruling().isHang() ? Math.min(CANDIDATE_PATIENCE, patience.hangNanos()) : patience.hangNanos();
        try {
            Shrinker.shrink(calls, found.plan(), plan -> elapsed() < deadline && fails(plan, brief, smaller));
            // A short wait proves no hang.
            if (smaller.size() > 1
                    && brief < patience.hangNanos()
                    && !fails(smaller.get(smaller.size() - 1).plan(), patience.hangNanos(), smaller)) {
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
                runner.run(plan, busy > 1 ? CANDIDATE_RUNS : 1, CANDIDATE_NANOS, hangNanos, new Runs());
        return again != null && again.kind() == failures.get(0).kind() && failures.add(again);
    }

    /** Model checks a scenario. If it fails there too, it shrinks on, since a rare failure escapes a short turn of stress. */
    private Findings trace(Plan plan, Kind kind) {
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
        return new ObjectChecker(test, Handover.settings(settings, tokenOf(plan))).run();
    }

    private static boolean failsAs(Findings trace, Kind kind) {
        return trace.counterexample != null
                && Handover.isAlike(trace.counterexample.failure().kind(), kind);
    }

    private void write(Ruling ruling) {
        try {
            Path file = Files.createTempFile("heddle-history-", ".jsonl");
            ruling.history().write(file);
            findings.notes.add("The history of the run on real threads is in " + file);
        } catch (IOException | IllegalArgumentException e) {
            findings.notes.add("The history of the run could not be written: " + e.getMessage());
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
