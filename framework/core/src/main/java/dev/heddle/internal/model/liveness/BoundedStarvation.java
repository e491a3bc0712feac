package dev.heddle.internal.model.liveness;

import dev.heddle.Verdict;
import dev.heddle.internal.model.harness.Fact;
import dev.heddle.internal.model.harness.LockHarness;
import dev.heddle.internal.model.liveness.graph.Components;
import dev.heddle.internal.model.liveness.graph.LongestPaths;
import dev.heddle.internal.model.liveness.graph.StateGraph;
import dev.heddle.internal.model.liveness.graph.StateGraph.Extent;
import dev.heddle.internal.model.liveness.graph.Subgraph;
import dev.heddle.internal.result.PropertyFinding;
import java.util.BitSet;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;

/**
 * What bounded rounds say of starvation. The others run out of entries, so no process can be seen to starve. What can
 * be seen is whether waiters keep their order, and whether getting a place in line takes longer with more rounds, as it
 * does in a compare-and-set loop.
 *
 * @param builder makes the graph for another number of rounds
 * @param mayHaveDoorway whether the user could name a doorway
 */
record BoundedStarvation(
        StateGraph graph, int processes, int rounds, IntFunction<StateGraph> builder, boolean mayHaveDoorway) {
    private static final int ENDLESS = -1;

    /** The most that a process does on its way, and whether it does the same in every run. */
    private record Work(int most, boolean constant) {}

    /** Takes whether first come, first served holds, and how often a process that is held up can be overtaken. */
    PropertyFinding decide(Verdict coverage, boolean ordered, int overtakes) {
        if (processes == 1) {
            return PropertyFinding.of(coverage, "with one process it is deadlock-freedom");
        }
        if (ordered && !canWaitInDoorway(graph, processes) && levels(this::doorwaySteps)) {
            return PropertyFinding.of(coverage, "it follows from deadlock-freedom and first come, first served");
        }
        if (rounds > 1 && overtakes < processes && levels(this::stepsToLastWrite)) {
            return PropertyFinding.of(
                    Verdict.PASSED,
                    "within these rounds, a process that has to wait is overtaken at most once by each other");
        }
        return PropertyFinding.of(
                Verdict.UNDECIDED,
                "Bounded rounds cannot show starvation, and nothing rules it out. Keep the lock's state finite (no counters"
                        + " or statistics)"
                        + (mayHaveDoorway
                                ? ", or name a doorway that neither waits nor retries, so that it can follow from first come, first served."
                                : "."));
    }

    static boolean canWaitInDoorway(StateGraph graph, int processes) {
        for (int process = 0; process < processes; process++) {
            Components doorway = new Components(new Subgraph(graph, Fact.IN_DOORWAY.of(process)));
            if (ProgressChecker.holdUp(doorway, process) != null) {
                return true;
            }
        }
        return false;
    }

    /** Whether some work is the same in every run, or its most is the same with a round fewer or a round more. */
    private boolean levels(Function<StateGraph, Work> measure) {
        Work work = measure.apply(graph);
        if (work.most() == ENDLESS) {
            return false;
        }
        return work.constant()
                || (rounds > 1 && measure.apply(builder.apply(rounds - 1)).most() == work.most())
                || measure.apply(builder.apply(rounds + 1)).most() == work.most();
    }

    private Work doorwaySteps(StateGraph of) {
        return work(of, Fact.IN_DOORWAY, process -> edge -> of.thread(edge) == process ? 1 : 0);
    }

    /** With no doorway to go by, a process is taken to have its place by its last write. Spins do not count. */
    private Work stepsToLastWrite(StateGraph of) {
        return work(of, Fact.TRYING, process -> {
            BitSet steps = stepsOutsideSpins(of, process);
            LongestPaths writes = new LongestPaths(
                    new Components(new Subgraph(of, Fact.TRYING.of(process))),
                    edge -> steps.get(edge) && of.operation(edge) == LockHarness.WRITE ? 1 : 0);
            return edge -> steps.get(edge) && writes.through(edge) > 0 ? 1 : 0;
        });
    }

    private static BitSet stepsOutsideSpins(StateGraph of, int process) {
        BitSet spinning = Spinning.statesOf(of, process);
        BitSet steps = new BitSet();
        for (int state = 0; state < of.states(); state++) {
            for (int edge = of.firstEdge(state); edge < of.endEdge(state); edge++) {
                steps.set(edge, of.thread(edge) == process && !spinning.get(state));
            }
        }
        return steps;
    }

    private Work work(StateGraph of, Fact section, IntFunction<IntUnaryOperator> weights) {
        if (of.extent != Extent.COMPLETE) {
            return new Work(ENDLESS, false);
        }
        int most = 0;
        boolean constant = true;
        for (int process = 0; process < processes; process++) {
            LongestPaths heaviest =
                    new LongestPaths(new Components(new Subgraph(of, section.of(process))), weights.apply(process));
            if (!heaviest.unbounded.isEmpty()) {
                return new Work(ENDLESS, false);
            }
            BitSet totals = new BitSet();
            for (int state = 0; state < of.states(); state++) {
                long label = of.label(state);
                for (int edge = of.firstEdge(state); edge < of.endEdge(state); edge++) {
                    if ((label & section.of(process)) != 0) {
                        constant &= heaviest.through(edge) == heaviest.from(state);
                    } else if (!Fact.ACTIVE.holdsOf(process, label) && of.thread(edge) == process) {
                        totals.set(heaviest.through(edge));
                    }
                }
            }
            most = Math.max(most, totals.length() - 1);
            constant &= totals.cardinality() == 1;
        }
        return new Work(most, constant);
    }
}
