package dev.heddle.internal.model.liveness;

import dev.heddle.Verdict;
import dev.heddle.internal.model.harness.Fact;
import dev.heddle.internal.model.harness.Harness;
import dev.heddle.internal.model.harness.LockHarness;
import dev.heddle.internal.model.liveness.graph.Components;
import dev.heddle.internal.model.liveness.graph.LongestPaths;
import dev.heddle.internal.model.liveness.graph.Paths;
import dev.heddle.internal.model.liveness.graph.StateGraph;
import dev.heddle.internal.model.liveness.graph.Subgraph;
import dev.heddle.internal.model.search.Explainer;
import dev.heddle.internal.model.search.Lasso;
import dev.heddle.internal.result.Failure;
import dev.heddle.internal.result.FailureKind;
import dev.heddle.internal.result.PropertyFinding;
import dev.heddle.internal.util.IntList;
import java.util.BitSet;
import java.util.Objects;

/** Who can enter a lock while a process waits, and how often. */
record Overtaking(LockHarness harness, StateGraph graph, Explainer explainer, int processes, PropertyFinding holds) {
    PropertyFinding firstComeFirstServed() {
        for (int first = 0; first < processes; first++) {
            Components waiting = new Components(new Subgraph(graph, Fact.WAITING.of(first)));
            for (int later = 0; later < processes; later++) {
                BitSet overtaken = later == first ? new BitSet() : overtakenBy(waiting, later);
                if (!overtaken.isEmpty()) {
                    return overtaking(waiting.part, overtaken, first, later);
                }
            }
        }
        return holds;
    }

    /** The states in which a process has yet to start its doorway, and from which it can enter while the other waits. */
    private BitSet overtakenBy(Components waiting, int later) {
        LongestPaths entries = new LongestPaths(waiting, edge -> entersAt(edge, later) ? 1 : 0);
        BitSet states = new BitSet();
        for (int state = 0; state < graph.states(); state++) {
            if (!Fact.ACTIVE.holdsOf(later, graph.label(state)) && entries.from(state) > 0) {
                states.set(state);
            }
        }
        return states;
    }

    private boolean entersAt(int edge, int process) {
        return graph.thread(edge) == process && graph.has(edge, Harness.ENTERED);
    }

    private PropertyFinding overtaking(Subgraph waiting, BitSet overtaken, int first, int later) {
        Paths paths = new Paths(graph);
        int[] stem = paths.toAny(overtaken);
        int[] rest = paths.search(
                paths.endOf(stem), (state, edge) -> waiting.hasEdge(edge), (state, edge) -> entersAt(edge, later));
        Failure failure = new Failure(
                FailureKind.NOT_FCFS,
                harness.nameOf(later) + " enters before " + harness.nameOf(first)
                        + ", which was through its doorway before " + harness.nameOf(later) + " began.");
        return PropertyFinding.violated(
                explainer.path(graph.moves(IntList.join(stem, Objects.requireNonNull(rest))), recorder -> failure));
    }

    /** Takes the number of rounds if the bound that is found might be theirs and not the lock's. */
    PropertyFinding boundedWaiting(int rounds) {
        int most = 0;
        for (int process = 0; process < processes; process++) {
            Components waiting = new Components(new Subgraph(graph, Fact.WAITING.of(process)));
            LongestPaths entries = entriesOfOthers(waiting, process);
            if (!entries.unbounded.isEmpty()) {
                Lasso lasso = new Paths(graph)
                        .cycle(waiting, entries.unbounded, (state, edge) -> graph.has(edge, Harness.ENTERED));
                Failure failure = new Failure(
                        FailureKind.UNBOUNDED_WAITING,
                        "Others can enter any number of times while " + harness.nameOf(process) + " waits.");
                return PropertyFinding.violated(explainer.lasso(graph.moves(lasso), recorder -> failure));
            }
            most = Math.max(most, entries.most());
        }
        if (rounds == LockHarness.FOREVER || processes == 1) {
            return holds.withValue(most);
        }
        PropertyFinding within = most < rounds * (processes - 1)
                ? PropertyFinding.of(Verdict.PASSED, "more rounds might raise the bound")
                : PropertyFinding.of(
                        Verdict.UNDECIDED, "Every entry of these rounds can overtake, so they show no bound.");
        return within.withValue(most);
    }

    /** The most entries by others between a moment at which a process cannot get on and its own entry. */
    int mostEntriesWhileHeldUp(Spinning spinning) {
        int most = 0;
        for (int process = 0; process < processes; process++) {
            Components trying = new Components(new Subgraph(graph, Fact.TRYING.of(process)));
            LongestPaths entries = entriesOfOthers(trying, process);
            for (int state = 0; state < graph.states(); state++) {
                if (spinning.spins(process, state) || (graph.obliged(state) >> process & 1) == 0) {
                    most = Math.max(most, entries.from(state));
                }
            }
        }
        return most;
    }

    private LongestPaths entriesOfOthers(Components part, int process) {
        return new LongestPaths(
                part, edge -> graph.thread(edge) != process && graph.has(edge, Harness.ENTERED) ? 1 : 0);
    }
}
