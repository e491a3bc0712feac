package dev.heddle.internal.model.liveness;

import dev.heddle.Property;
import dev.heddle.internal.description.ObjectTest;
import dev.heddle.internal.description.Settings;
import dev.heddle.internal.model.harness.Harness;
import dev.heddle.internal.model.harness.ScenarioHarness;
import dev.heddle.internal.model.liveness.ProgressOutcome.Challenge;
import dev.heddle.internal.model.liveness.graph.Components;
import dev.heddle.internal.model.liveness.graph.GraphBuilder;
import dev.heddle.internal.model.liveness.graph.LongestPaths;
import dev.heddle.internal.model.liveness.graph.Paths;
import dev.heddle.internal.model.liveness.graph.StateGraph;
import dev.heddle.internal.model.liveness.graph.StateGraph.Extent;
import dev.heddle.internal.model.liveness.graph.Subgraph;
import dev.heddle.internal.model.search.Explainer;
import dev.heddle.internal.model.search.Lasso;
import dev.heddle.internal.model.search.WorkCounter;
import dev.heddle.internal.result.Counterexample;
import dev.heddle.internal.result.Failure;
import dev.heddle.internal.result.FailureKind;
import dev.heddle.internal.scenario.CallFactory;
import dev.heddle.internal.scenario.Plan;
import dev.heddle.internal.scenario.PlannedCall;
import dev.heddle.internal.util.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Decides obstruction-, lock- and wait-freedom for one scenario. In a finite scenario every lock-free call ends, so
 * wait-freedom is decided against adversaries: each thread in turn makes its calls while the others repeat theirs.
 */
public final class ProgressChecker {
    /** Where adversaries cannot go on for ever, they get up to this many rounds, to show whether steps keep growing. */
    private static final int MOST_ROUNDS = 6;

    private static final int ADVERSARY_STATES = 100_000;

    private static final String CANNOT_END_ALONE = " cannot end while the other threads stand still.";

    private final ScenarioHarness harness;
    private final CallFactory calls;
    private final ObjectTest test;
    private final Settings settings;
    private final Plan plan;
    private final Explainer explainer;
    private final ProgressOutcome outcome = new ProgressOutcome();
    private final boolean explains;
    private final WorkCounter work;

    /** Takes whether a counterexample is wanted, and not just the fact of a failure. */
    public ProgressChecker(
            ScenarioHarness harness,
            CallFactory calls,
            Settings settings,
            Plan plan,
            WorkCounter work,
            boolean explains) {
        this.harness = harness;
        this.calls = calls;
        this.test = calls.test;
        this.settings = settings;
        this.plan = plan;
        this.work = work;
        this.explains = explains;
        explainer = new Explainer(harness, settings.seed, plan);
    }

    public static boolean isRequired(Settings settings) {
        return settings.requires(Property.OBSTRUCTION_FREEDOM)
                || settings.requires(Property.LOCK_FREEDOM)
                || settings.requires(Property.WAIT_FREEDOM);
    }

    /** A run in which a thread stays in a subgraph's states: blocked, or going round a cycle. Null if there is none. */
    static @Nullable Lasso holdUp(Components components, int thread) {
        StateGraph graph = components.part.graph();
        Paths paths = new Paths(graph);
        BitSet blocked = new BitSet();
        for (int state = 0; state < graph.states(); state++) {
            if (components.of(state) >= 0 && (graph.obliged(state) >> thread & 1) == 0) {
                blocked.set(state);
            }
        }
        if (!blocked.isEmpty()) {
            return new Lasso(paths.toAny(blocked), new int[0]);
        }
        BitSet cycling = components.cycling(1 << thread);
        return cycling.isEmpty()
                ? null
                : paths.cycle(components, cycling, (state, edge) -> graph.thread(edge) == thread);
    }

    /** Takes whether the scenario is known to have no end of states. */
    public ProgressOutcome check(int maxStates, boolean isEndless) {
        load(plan);
        if (isEndless) {
            runEachAlone(maxStates);
            return outcome;
        }
        StateGraph graph = GraphBuilder.build(harness, maxStates, false, work);
        if (graph.extent != Extent.COMPLETE) {
            outcome.lockUnknown =
                    "A scenario had too many states to decide it. A loop that counts its own retries has no end of"
                            + " states; otherwise raise maxStates, or use smaller scenarios.";
            outcome.progressUnknown = outcome.lockUnknown;
        }
        int threads = plan.threads().size();
        for (int thread = 0; thread < threads && outcome.refutation == null; thread++) {
            refute(graph, thread, 1 << thread, Property.OBSTRUCTION_FREEDOM, CANNOT_END_ALONE);
        }
        boolean beyondSolo = settings.requires(Property.LOCK_FREEDOM) || settings.requires(Property.WAIT_FREEDOM);
        for (int thread = 0; beyondSolo && thread < threads && outcome.refutation == null; thread++) {
            refute(
                    graph,
                    thread,
                    Subgraph.ALL_THREADS,
                    Property.LOCK_FREEDOM,
                    " goes round this loop for ever, and no call ends.");
        }
        for (int thread = 0; thread < threads && outcome.refutation == null; thread++) {
            measure(graph, thread);
        }
        for (int thread = 0;
                settings.requires(Property.WAIT_FREEDOM) && thread < threads && outcome.refutation == null;
                thread++) {
            if (!plan.threads().get(thread).isEmpty()) {
                challenge(
                        thread,
                        settings.maxStates != Settings.UNSET ? maxStates : Math.min(maxStates, ADVERSARY_STATES));
            }
        }
        return outcome;
    }

    private void runEachAlone(int maxStates) {
        SoloRuns solo = new SoloRuns(harness, work);
        solo.search(maxStates);
        Lasso lasso = solo.lasso;
        if (lasso != null) {
            FailureKind kind = FailureKind.NOT_OBSTRUCTION_FREE;
            violate(
                    Property.OBSTRUCTION_FREEDOM,
                    kind,
                    () -> explainer.lasso(
                            lasso,
                            recorder -> new Failure(
                                    kind,
                                    harness.callText(solo.thread) + " in " + harness.nameOf(solo.thread)
                                            + CANNOT_END_ALONE)));
        }
        outcome.progressUnknown = solo.unknown;
        outcome.ranAlone = true;
        outcome.lockUnknown =
                "In a scenario, calls went on for thousands of steps without ending or repeating a state, so they may well"
                        + " be able to for ever. No endless run can be shown, since the states never repeat. Obstruction-freedom can be decided.";
    }

    private void violate(Property property, FailureKind kind, Supplier<Counterexample> explanation) {
        outcome.refutation = new ProgressOutcome.Refutation(property, kind, explains ? explanation.get() : null);
    }

    /** Sets adversaries on a thread, unless that would repeat a call that may be made only once. */
    private void challenge(int victim, int maxStates) {
        int rivals = 0;
        int once = 0;
        for (PlannedCall call : plan.parallel()) {
            rivals += call.thread != victim ? 1 : 0;
            once += call.thread != victim && call.operation.once() ? 1 : 0;
        }
        if (rivals == 0) {
            return;
        }
        Challenge challenge =
                once == 0 ? againstAdversaries(victim, maxStates) : once == rivals ? Challenge.ENDLESS : Challenge.CUT;
        for (PlannedCall call : plan.threads().get(victim)) {
            if (!call.operation.blocking()) {
                outcome.challenges
                        .computeIfAbsent(call.operation.name(), name -> EnumSet.noneOf(Challenge.class))
                        .add(challenge);
            }
        }
    }

    private void refute(StateGraph graph, int thread, int movers, Property property, String what) {
        Lasso lasso = holdUp(new Components(new Subgraph(graph, 1L << thread, movers, 0)), thread);
        if (lasso != null) {
            FailureKind kind = property == Property.OBSTRUCTION_FREEDOM
                    ? FailureKind.NOT_OBSTRUCTION_FREE
                    : property == Property.LOCK_FREEDOM ? FailureKind.NOT_LOCK_FREE : FailureKind.NOT_WAIT_FREE;
            violate(
                    property,
                    kind,
                    () -> explainer.lasso(
                            graph.moves(lasso),
                            recorder -> new Failure(
                                    kind, harness.callText(thread) + " in " + harness.nameOf(thread) + what)));
        }
    }

    private Challenge againstAdversaries(int victim, int maxStates) {
        harness.setAdversaries(victim, ScenarioHarness.FOREVER);
        StateGraph graph = GraphBuilder.build(harness, maxStates, true, work);
        refute(
                graph,
                victim,
                Subgraph.ALL_THREADS,
                Property.WAIT_FREEDOM,
                " never ends while the other threads keep calling.");
        int mostRepeating = outcome.refutation == null ? measure(graph, victim) : 0;
        boolean isEndless = graph.extent == Extent.COMPLETE;
        boolean varies = argumentsVary(victim);
        if (outcome.refutation != null || (isEndless && !varies)) {
            return Challenge.ENDLESS;
        }
        List<Integer> steps = new ArrayList<>();
        for (int rounds = 1; rounds <= MOST_ROUNDS && !hasLevelled(steps); rounds++) {
            if (varies) {
                load(calls.withAdversaries(plan, victim, rounds));
            } else {
                harness.setAdversaries(victim, rounds);
            }
            graph = GraphBuilder.build(harness, maxStates, false, work);
            int most = measure(graph, victim);
            if (outcome.refutation != null || graph.extent != Extent.COMPLETE) {
                break;
            }
            steps.add(most);
        }
        if (!hasLevelled(steps) && steps.size() == MOST_ROUNDS) {
            outcome.waitUnknown = "The steps of " + plan.threads().get(victim)
                    + " grow with each round of the other threads' calls: " + steps
                    + ". The states never repeat, so no endless run can be shown. State a step bound to have it refuted.";
        }
        if (varies && outcome.refutation == null) {
            load(plan);
        }
        if (!hasLevelled(steps)) {
            return Challenge.CUT;
        }
        outcome.repeatedArguments |= isEndless;
        return isEndless && steps.get(steps.size() - 1) <= mostRepeating ? Challenge.ENDLESS : Challenge.LEVELLED;
    }

    private void load(Plan scenario) {
        harness.load(scenario, null);
        harness.setUp();
    }

    /** Whether adversaries could make other calls than the ones that they repeat. */
    private boolean argumentsVary(int victim) {
        List<List<PlannedCall>> threads =
                calls.withAdversaries(plan, victim, MOST_ROUNDS).threads();
        boolean varies = false;
        for (int thread = 0; thread < threads.size(); thread++) {
            List<PlannedCall> own = threads.get(thread);
            for (int i = 0; i < own.size(); i++) {
                varies |= !own.get(i)
                        .arguments
                        .equals(own.get(i % plan.threads().get(thread).size()).arguments);
            }
        }
        return varies;
    }

    private static boolean hasLevelled(List<Integer> steps) {
        int count = steps.size();
        return count >= 3 && steps.get(count - 1).equals(steps.get(count - 3));
    }

    /** Notes the most accesses that each call of a thread makes, holds them to the stated bound, and returns their sum. */
    private int measure(StateGraph graph, int thread) {
        LongestPaths accesses = new LongestPaths(
                new Components(new Subgraph(graph, 1L << thread)),
                edge -> graph.thread(edge) == thread ? graph.accesses(edge) : 0);
        Map<Integer, Integer> byOperation = new TreeMap<>();
        for (int edge = 0; accesses.unbounded.isEmpty() && edge < graph.firstEdge(graph.states()); edge++) {
            if (begins(graph, edge, thread)) {
                byOperation.merge(graph.operation(edge), accesses.through(edge), Math::max);
                outcome.mostSteps.merge(graph.operation(edge), accesses.through(edge), Math::max);
            }
        }
        int sum = 0;
        for (int most : byOperation.values()) {
            sum += most;
            if (test.stepBound != Settings.UNSET && most > test.stepBound && outcome.refutation == null) {
                violate(Property.WAIT_FREEDOM, FailureKind.NOT_WAIT_FREE, () -> exceeding(graph, thread, accesses));
            }
        }
        return sum;
    }

    private boolean begins(StateGraph graph, int edge, int thread) {
        return graph.thread(edge) == thread
                && graph.has(edge, Harness.BEGAN_CALL)
                && !test.operation(graph.operation(edge)).blocking();
    }

    private Counterexample exceeding(StateGraph graph, int thread, LongestPaths accesses) {
        int[] stem = Objects.requireNonNull(new Paths(graph)
                .toEdge((state, edge) -> begins(graph, edge, thread) && accesses.through(edge) > test.stepBound));
        int first = stem[stem.length - 1];
        Failure failure = new Failure(
                FailureKind.NOT_WAIT_FREE,
                test.operation(graph.operation(first)).name() + " in " + harness.nameOf(thread) + " makes "
                        + accesses.through(first) + " shared accesses, but the stated bound is " + test.stepBound
                        + ".");
        return explainer.path(
                graph.moves(IntList.join(stem, accesses.pathFrom(graph.target(first)))), recorder -> failure);
    }
}
