package dev.heddle.internal.model.liveness;

import dev.heddle.Property;
import dev.heddle.Verdict;
import dev.heddle.internal.description.LockTest;
import dev.heddle.internal.model.harness.Harness;
import dev.heddle.internal.model.harness.LockHarness;
import dev.heddle.internal.model.harness.LockHarness.Fact;
import dev.heddle.internal.model.liveness.graph.Components;
import dev.heddle.internal.model.liveness.graph.Paths;
import dev.heddle.internal.model.liveness.graph.StateGraph;
import dev.heddle.internal.model.liveness.graph.Subgraph;
import dev.heddle.internal.model.search.Explainer;
import dev.heddle.internal.model.search.Lasso;
import dev.heddle.internal.result.Counterexample;
import dev.heddle.internal.result.Failure;
import dev.heddle.internal.result.FailureKind;
import dev.heddle.internal.result.FindingsBuilder;
import dev.heddle.internal.result.PropertyFinding;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Decides the properties of a lock on its state graph, under weak fairness. */
public final class LockProperties {
    private final LockHarness harness;
    private final StateGraph graph;
    private final Paths paths;
    private final Explainer explainer;
    private final LockTest test;
    private final int rounds;
    private final FindingsBuilder findings;
    private final PropertyFinding holds;

    public LockProperties(
            LockHarness harness,
            StateGraph graph,
            Explainer explainer,
            LockTest test,
            int rounds,
            FindingsBuilder findings) {
        this.harness = harness;
        this.graph = graph;
        this.paths = new Paths(graph);
        this.explainer = explainer;
        this.test = test;
        this.rounds = rounds;
        this.findings = findings;
        holds = PropertyFinding.of(findings.coverage());
    }

    /** An exception or a broken invariant, which fails the check whatever it requires. */
    public static @Nullable Counterexample fault(LockHarness harness, StateGraph graph, Explainer explainer) {
        Paths paths = new Paths(graph);
        if (!graph.refused.isEmpty()) {
            return explainer.path(
                    graph.moves(paths.toAny(graph.refused)), recorder -> Objects.requireNonNull(harness.inspect()));
        }
        int[] crash = graph.hasFailure ? paths.toEdge((state, edge) -> graph.has(edge, Harness.FAILED)) : null;
        return crash == null
                ? null
                : explainer.path(graph.moves(crash), recorder -> Objects.requireNonNull(recorder.failure()));
    }

    /** Takes a way to build the graph for other numbers of rounds, after which the harness explains nothing more. */
    public void decide(IntFunction<StateGraph> builder) {
        Overtaking overtaking = new Overtaking(harness, graph, explainer, test.processes, holds);
        Spinning spinning = new Spinning(harness, graph, explainer, test.processes);
        findings.decide(Property.MUTUAL_EXCLUSION, mutualExclusion());
        PropertyFinding deadlockFreedom = deadlockFreedom();
        findings.decide(Property.DEADLOCK_FREEDOM, deadlockFreedom);
        PropertyFinding starvationFreedom = starvationFreedom();
        boolean ordered = false;
        if (test.doorway != null) {
            PropertyFinding fcfs = overtaking.firstComeFirstServed();
            ordered = fcfs.verdict().holds();
            findings.decide(Property.FCFS, fcfs);
            findings.decide(
                    Property.BOUNDED_WAITING, overtaking.boundedWaiting(ordered ? LockHarness.FOREVER : rounds));
        }
        if (ordered && BoundedStarvation.canWaitInDoorway(graph, test.processes)) {
            findings.addNote("A process can be kept waiting inside the doorway, and order counts only from its end.");
        }
        findings.decide(Property.STARVATION_FREEDOM, starvationFreedom);
        findings.decide(Property.BOUNDED_EXIT, boundedExit());
        findings.decide(Property.LOCAL_SPINNING, spinning.localSpinning(holds));
        findings.decide(
                Property.RACE_FREEDOM,
                graph.racy.isEmpty()
                        ? holds
                        : PropertyFinding.violated(explainer.race(graph.moves(paths.toAny(graph.racy)))));
        if (graph.hasFailure) {
            withdraw(
                    hasRivals()
                            ? List.of(Property.DEADLOCK_FREEDOM, Property.STARVATION_FREEDOM, Property.BOUNDED_EXIT)
                            : List.of(Property.values()));
        } else if (rounds != LockHarness.FOREVER && starvationFreedom.verdict().holds()) {
            findings.decide(
                    Property.STARVATION_FREEDOM,
                    new BoundedStarvation(graph, test.processes, rounds, builder)
                            .decide(holds.verdict(), ordered, overtaking.mostEntriesWhileHeldUp(spinning)));
        }
    }

    /** Whether two processes ever enter, or the one if there is no other. */
    private boolean hasRivals() {
        long entered = 0;
        for (int state = 0; state < graph.states(); state++) {
            entered |= graph.label(state) & Fact.CRITICAL.ofAnyone();
        }
        return Long.bitCount(entered) >= Math.min(2, test.processes);
    }

    /** A process that throws leaves the graph's cycles without having got where it was going. */
    private void withdraw(List<Property> properties) {
        for (Property property : properties) {
            PropertyFinding finding = findings.findingOn(property);
            if (finding != null && finding.verdict().holds()) {
                findings.decide(property, PropertyFinding.of(Verdict.UNDECIDED, "A process throws. Mend that first."));
            }
        }
    }

    private PropertyFinding mutualExclusion() {
        BitSet collisions = new BitSet();
        for (int state = 0; state < graph.states(); state++) {
            if (Long.bitCount(graph.label(state) & Fact.CRITICAL.ofAnyone()) > 1) {
                collisions.set(state);
            }
        }
        return collisions.isEmpty()
                ? holds
                : PropertyFinding.violated(
                        explainer.path(graph.moves(paths.toAny(collisions)), recorder -> harness.collision()));
    }

    private PropertyFinding deadlockFreedom() {
        Components components =
                new Components(new Subgraph(graph, Fact.TRYING.ofAnyone(), Subgraph.ALL_THREADS, Harness.ENTERED));
        BitSet fair = components.fair();
        if (fair.isEmpty()) {
            return exitEnds();
        }
        Lasso lasso = paths.fairCycle(components, fair);
        return PropertyFinding.violated(explainer.lasso(
                graph.moves(lasso),
                recorder -> new Failure(
                        lasso.loop().length == 0 ? FailureKind.DEADLOCK : FailureKind.LIVELOCK,
                        "No process ever enters again, with " + harness.namesOf(Fact.TRYING) + " still trying.")));
    }

    /** Deadlock-freedom takes for granted that {@code unlock} ends, at least while nobody else holds the lock. */
    private PropertyFinding exitEnds() {
        for (int process = 0; process < test.processes; process++) {
            Components components = new Components(
                    new Subgraph(graph, Fact.EXITING.of(process), Subgraph.ALL_THREADS, Harness.ENTERED));
            BitSet fair = components.fair();
            if (!fair.isEmpty()) {
                Lasso lasso = paths.fairCycle(components, fair);
                Failure failure = new Failure(
                        lasso.loop().length == 0 ? FailureKind.DEADLOCK : FailureKind.LIVELOCK,
                        harness.nameOf(process)
                                + " never returns from unlock, though no other process is in the critical section.");
                return PropertyFinding.violated(explainer.lasso(graph.moves(lasso), recorder -> failure));
            }
        }
        return holds;
    }

    private PropertyFinding starvationFreedom() {
        List<Integer> starving = new ArrayList<>();
        Counterexample first = null;
        for (int process = 0; process < test.processes; process++) {
            Components components = new Components(new Subgraph(graph, Fact.TRYING.of(process)));
            BitSet fair = components.fair();
            if (!fair.isEmpty()) {
                starving.add(process);
                Failure failure = new Failure(
                        FailureKind.STARVATION,
                        harness.nameOf(process) + " never enters, in a run that is fair to every process.");
                first = first != null
                        ? first
                        : explainer.lasso(graph.moves(paths.fairCycle(components, fair)), recorder -> failure);
            }
        }
        return first == null ? holds : new PropertyFinding(Verdict.VIOLATED, OptionalInt.empty(), starving, first, "");
    }

    private PropertyFinding boundedExit() {
        for (int process = 0; process < test.processes; process++) {
            Components components = new Components(new Subgraph(graph, Fact.EXITING.of(process)));
            Failure failure = new Failure(
                    FailureKind.UNBOUNDED_EXIT, harness.nameOf(process) + " can be kept waiting in unlock.");
            Lasso lasso = ProgressChecker.holdUp(components, process);
            if (lasso != null) {
                return PropertyFinding.violated(explainer.lasso(graph.moves(lasso), recorder -> failure));
            }
        }
        return holds;
    }
}
