package dev.heddle.internal.model.liveness;

import dev.heddle.internal.model.harness.Fact;
import dev.heddle.internal.model.harness.LockHarness;
import dev.heddle.internal.model.liveness.graph.Components;
import dev.heddle.internal.model.liveness.graph.GraphCursor;
import dev.heddle.internal.model.liveness.graph.Paths;
import dev.heddle.internal.model.liveness.graph.StateGraph;
import dev.heddle.internal.model.liveness.graph.Subgraph;
import dev.heddle.internal.model.search.Explainer;
import dev.heddle.internal.model.search.Lasso;
import dev.heddle.internal.result.Failure;
import dev.heddle.internal.result.FailureKind;
import dev.heddle.internal.result.PropertyFinding;
import dev.heddle.internal.util.IntList;
import dev.heddle.vm.internal.Machine;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** A process spins in a state if its own steps alone can lead back to that state. */
final class Spinning {
    private static final int LONGEST_SPIN = 1_000;

    private final LockHarness harness;
    private final StateGraph graph;
    private final Explainer explainer;
    private final BitSet[] spinning;

    Spinning(LockHarness harness, StateGraph graph, Explainer explainer, int processes) {
        this.harness = harness;
        this.graph = graph;
        this.explainer = explainer;
        spinning = new BitSet[processes];
        for (int process = 0; process < processes; process++) {
            spinning[process] = statesOf(graph, process);
        }
    }

    static BitSet statesOf(StateGraph graph, int process) {
        return new Components(new Subgraph(graph, Fact.TRYING.of(process), 1 << process, 0)).cycling(1 << process);
    }

    boolean spins(int process, int state) {
        return spinning[process].get(state);
    }

    PropertyFinding localSpinning(PropertyFinding holds) {
        GraphCursor cursor = new GraphCursor(harness, graph);
        BitSet crowded = new BitSet();
        BitSet seen = new BitSet();
        for (BitSet states : spinning) {
            BitSet both = (BitSet) states.clone();
            both.and(seen);
            crowded.or(both);
            seen.or(states);
        }
        for (int state = crowded.nextSetBit(0); state >= 0; state = crowded.nextSetBit(state + 1)) {
            Map<Integer, Integer> spinners = new HashMap<>();
            for (int process = 0; process < spinning.length; process++) {
                if (spins(process, state)) {
                    cursor.moveTo(state);
                    int rival = claimCells(process, state, spinners);
                    if (rival >= 0) {
                        return shared(state, rival, process);
                    }
                }
            }
        }
        return holds;
    }

    /** Goes once round a process's spin, and returns another process that has used one of the same cells, or -1. */
    private int claimCells(int process, int state, Map<Integer, Integer> spinners) {
        Machine machine = harness.machine;
        int firstOwn = machine.nextAddress();
        for (int edge : loop(process, state)) {
            harness.apply(graph.move(edge));
            int cell = machine.footprint().firstCell();
            Integer rival = cell == 0 || cell >= firstOwn ? null : spinners.putIfAbsent(cell, process);
            if (rival != null && rival != process) {
                return rival;
            }
        }
        return -1;
    }

    private int[] loop(int process, int start) {
        IntList edges = new IntList();
        int state = start;
        do {
            int edge = graph.firstEdge(state);
            while (graph.thread(edge) != process || graph.target(edge) < 0 || !spins(process, graph.target(edge))) {
                edge++;
            }
            edges.add(edge);
            state = graph.target(edge);
        } while (state != start && edges.size() < LONGEST_SPIN);
        return edges.toArray();
    }

    private PropertyFinding shared(int state, int one, int other) {
        BitSet only = new BitSet();
        only.set(state);
        Paths paths = new Paths(graph);
        Lasso lasso = new Lasso(
                paths.toAny(only), IntList.join(shortestLoop(paths, one, state), shortestLoop(paths, other, state)));
        Failure failure = new Failure(
                FailureKind.SHARED_SPINNING,
                harness.nameOf(one) + " and " + harness.nameOf(other) + " spin on the same variable.");
        return PropertyFinding.violated(explainer.lasso(graph.moves(lasso), recorder -> failure));
    }

    private int[] shortestLoop(Paths paths, int process, int start) {
        return Objects.requireNonNull(paths.search(
                start,
                (state, edge) -> graph.thread(edge) == process && spins(process, graph.target(edge)),
                (state, edge) -> graph.target(edge) == start));
    }
}
