package dev.heddle.internal.model.liveness.graph;

import dev.heddle.internal.model.harness.Harness;
import dev.heddle.internal.model.harness.Idleness;
import dev.heddle.internal.model.harness.Move;
import dev.heddle.internal.model.search.Lasso;
import dev.heddle.internal.util.IntList;
import java.util.BitSet;

/** States and moves, both numbered from 0. State 0 is the first. The edges of a state are consecutive. */
public final class StateGraph {
    /** How building ended. */
    public enum Extent {
        COMPLETE,
        /** Some value or structure keeps growing, so there is probably no end of states. */
        GROWING,
        TOO_LARGE
    }

    /** The target of an edge that was never followed. */
    static final int UNKNOWN = -1;

    private static final int EFFECTS_SHIFT = Move.BITS;
    private static final int ACCESSES_SHIFT = EFFECTS_SHIFT + 3;
    private static final int MOST_ACCESSES = 31;
    private static final int OPERATION_SHIFT = ACCESSES_SHIFT + 5;

    public Extent extent = Extent.COMPLETE;

    /** Whether any edge is {@link Harness#FAILED}. */
    public boolean hasFailure;

    /** The states in which two moves race. */
    public final BitSet racy = new BitSet();

    /** Whether two moves from one state conflict and are not both volatile. */
    public boolean hasUnorderedPair;

    /** The states that {@link Harness#inspect()} refused. */
    public final BitSet refused = new BitSet();

    /** By state, its first edge; one more entry ends the last state's. */
    final IntList firstEdges = new IntList();

    final IntList targets = new IntList();

    /** By edge: the move, its effects, its number of accesses and its operation. */
    final IntList details = new IntList();

    /** By state: the state and the edge by which it was first reached. */
    final IntList parents = new IntList();

    final IntList arrivals = new IntList();

    private final IntList lowLabels = new IntList();
    private final IntList highLabels = new IntList();
    private final IntList obliged = new IntList();

    StateGraph() {
        firstEdges.add(0);
    }

    /** Adds the state that a harness is in. */
    void add(Harness harness, int parent, int arrival, int firstThread) {
        int time = harness.timeMove();
        boolean timePasses = time >= 0 && harness.options(Move.thread(time)) == 0 && Idleness.holds(harness);
        harness.addMoves(details, firstThread);
        if (timePasses) {
            details.add(time);
        }
        while (targets.size() < details.size()) {
            targets.add(UNKNOWN);
        }
        firstEdges.add(details.size());
        long label = harness.label();
        lowLabels.add((int) label);
        highLabels.add((int) (label >>> 32));
        obliged.add(harness.obliged() | (timePasses ? 1 << Move.thread(time) : 0));
        parents.add(parent);
        arrivals.add(arrival);
    }

    /** Fills in the edge that a harness has just followed. */
    void connect(int edge, int target, Harness harness) {
        targets.set(edge, target);
        hasFailure |= (harness.effects() & Harness.FAILED) != 0;
        int accesses = Math.min(harness.machine.footprint().accesses(), MOST_ACCESSES);
        details.set(
                edge,
                move(edge)
                        | harness.effects() << EFFECTS_SHIFT
                        | accesses << ACCESSES_SHIFT
                        | harness.lastOperation() << OPERATION_SHIFT);
    }

    /** Frees the graph's memory for the next one. */
    public void discard() {
        for (IntList list :
                new IntList[] {firstEdges, targets, details, parents, arrivals, lowLabels, highLabels, obliged}) {
            list.free();
        }
    }

    public int states() {
        return parents.size();
    }

    public int firstEdge(int state) {
        return firstEdges.get(state);
    }

    public int endEdge(int state) {
        return firstEdges.get(state + 1);
    }

    /** Negative if the edge was never followed. */
    public int target(int edge) {
        return targets.get(edge);
    }

    public int move(int edge) {
        return details.get(edge) & ((1 << Move.BITS) - 1);
    }

    public int thread(int edge) {
        return Move.thread(move(edge));
    }

    /** Whether an edge has any of some {@link Harness#effects()}. */
    public boolean has(int edge, int effects) {
        return (details.get(edge) >> EFFECTS_SHIFT & effects) != 0;
    }

    public int accesses(int edge) {
        return details.get(edge) >> ACCESSES_SHIFT & MOST_ACCESSES;
    }

    public int operation(int edge) {
        return details.get(edge) >>> OPERATION_SHIFT;
    }

    public long label(int state) {
        return (long) highLabels.get(state) << 32 | (lowLabels.get(state) & 0xFFFFFFFFL);
    }

    /** As bits, the threads that fairness obliges to move sooner or later if they stay as they are in this state. */
    public int obliged(int state) {
        return obliged.get(state);
    }

    public int[] moves(int[] edges) {
        int[] moves = new int[edges.length];
        for (int i = 0; i < moves.length; i++) {
            moves[i] = move(edges[i]);
        }
        return moves;
    }

    public Lasso moves(Lasso edges) {
        return new Lasso(moves(edges.stem()), moves(edges.loop()));
    }
}
