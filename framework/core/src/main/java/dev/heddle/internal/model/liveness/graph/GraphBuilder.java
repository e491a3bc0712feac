package dev.heddle.internal.model.liveness.graph;

import dev.heddle.internal.model.harness.Harness;
import dev.heddle.internal.model.harness.Move;
import dev.heddle.internal.model.liveness.graph.StateGraph.Extent;
import dev.heddle.internal.model.search.CallLimits;
import dev.heddle.internal.model.search.Races;
import dev.heddle.internal.model.search.WorkCounter;
import dev.heddle.internal.util.IntList;
import dev.heddle.internal.util.StateTable;
import dev.heddle.vm.internal.CannotRunException;
import dev.heddle.vm.internal.Footprint;
import dev.heddle.vm.internal.GuestThread;
import dev.heddle.vm.internal.Machine;

/**
 * Explores all of a harness's states. Where threads loop for ever, one depth-first path could pass through most of
 * them, and undo would need memory for each; so states too far down wait in a queue.
 */
public final class GraphBuilder {
    private static final int DEEPEST_DIVE = 1_024;

    /** A value that has set this many records is taken to be a counter. */
    private static final int MOST_RECORDS = 80;

    /** A heap that has grown by this many objects is taken to keep growing. */
    private static final int MOST_NEW_OBJECTS = 120;

    private static final int LONG_CALL = 20_000;
    private static final int LONG_LOOP = 500_000;

    private final Harness harness;
    private final Machine machine;
    private final int maxStates;
    private final boolean watchesGrowth;
    private final WorkCounter work;
    private final StateGraph graph = new StateGraph();
    private final StateTable table = new StateTable();
    private final IntList queue = new IntList();

    // For the states of the current dive: the next edge, and the moves and footprints of all edges.
    private final IntList nextEdges = new IntList();
    private final IntList moves = new IntList();
    private final IntList footprints = new IntList();

    private int firstObjects;
    private long record;
    private int records;
    private boolean followedLoop;

    private GraphBuilder(Harness harness, int maxStates, boolean watchesGrowth, WorkCounter work) {
        this.harness = harness;
        this.machine = harness.machine;
        this.maxStates = maxStates;
        this.watchesGrowth = watchesGrowth;
        this.work = work;
    }

    /**
     * Builds the graph, or as much of it as the limits allow.
     *
     * @param watchesGrowth whether to give up early on states that seem to have no end
     */
    public static StateGraph build(Harness harness, int maxStates, boolean watchesGrowth, WorkCounter work) {
        while (true) {
            StateGraph graph = new GraphBuilder(harness, maxStates, watchesGrowth, work).explore();
            if (!harness.machine.assumptions().isStale()) {
                work.states += graph.states();
                return graph;
            }
        }
    }

    private StateGraph explore() {
        GraphCursor cursor = new GraphCursor(harness, graph);
        table.numberOf(machine.fingerprint());
        firstObjects = machine.floatingCount();
        add(-1, -1, 0);
        queue.add(0);
        for (int next = 0; next < queue.size() && goesOn(); next++) {
            cursor.moveTo(queue.get(next));
            dive(cursor);
        }
        return graph;
    }

    private boolean goesOn() {
        return graph.extent == Extent.COMPLETE && !machine.assumptions().isStale();
    }

    private void dive(GraphCursor cursor) {
        open(cursor.path.last());
        boolean descending = true;
        while (goesOn()) {
            int state = cursor.path.last();
            int edge = nextEdges.pop();
            int first = moves.size() - (graph.endEdge(state) - graph.firstEdge(state));
            if (edge == graph.endEdge(state)) {
                moves.truncate(first);
                footprints.truncate(first);
                if (nextEdges.isEmpty()) {
                    return;
                }
                cursor.pop();
                descending = false;
                continue;
            }
            nextEdges.add(edge + 1);
            if (!descending) {
                machine.undo(cursor.marks.last());
            }
            int target = follow(state, edge, first);
            descending = target >= 0 && nextEdges.size() < DEEPEST_DIVE;
            if (descending) {
                cursor.push(target);
                open(target);
            } else if (target >= 0) {
                queue.add(target);
            }
        }
    }

    private void open(int state) {
        nextEdges.add(graph.firstEdge(state));
        for (int edge = graph.firstEdge(state); edge < graph.endEdge(state); edge++) {
            moves.add(graph.move(edge));
            footprints.add(0);
        }
    }

    /** Returns the edge's target if it is a new state, and otherwise -1. */
    private int follow(int state, int edge, int firstMove) {
        work.step();
        harness.apply(graph.move(edge));
        int index = firstMove + edge - graph.firstEdge(state);
        footprints.set(index, Races.footprint(machine));
        for (int other = firstMove; other < index && !graph.hasUnorderedPair; other++) {
            graph.hasUnorderedPair = Races.areUnordered(
                    moves.get(index), footprints.get(index), moves.get(other), footprints.get(other));
        }
        if (graph.hasUnorderedPair && Races.rival(moves, footprints, firstMove, index) >= 0) {
            graph.racy.set(state);
        }
        int known = table.size();
        int target = table.numberOf(machine.fingerprint());
        graph.connect(edge, target, harness);
        if (target < known) {
            return -1;
        }
        GuestThread moved = machine.thread(graph.thread(edge));
        CallLimits.check(machine, moved);
        if (moved.wasCutShort() && moved.loops() > LONG_LOOP && !followedLoop) {
            followedLoop = true;
            followLoop(moved);
        }
        if (machine.threadCount() > Move.LOW_THREADS) {
            throw CannotRunException.limit(
                    "Locks and progress can be checked with at most " + Move.LOW_THREADS + " threads alive at once");
        }
        if (watchesGrowth && grows()) {
            graph.extent = Extent.GROWING;
        } else if (target >= maxStates || (!watchesGrowth && moved.steps() > LONG_CALL)) {
            graph.extent = Extent.TOO_LARGE;
        }
        add(state, edge, moved.wasCutShort() ? moved.index() + 1 : moved.index());
        return target;
    }

    /**
     * Runs a long loop of invisible work by itself, to give up soon if it has no end. Two such loops, taken in turns,
     * would fill the graph with every pair of their counts first.
     */
    private void followLoop(GuestThread thread) {
        int mark = machine.mark();
        StateTable seen = new StateTable();
        for (int count = 0; thread.wasCutShort() && seen.numberOf(machine.fingerprint()) == count; count++) {
            work.step();
            IntList ownFirst = new IntList();
            harness.addMoves(ownFirst, thread.index());
            harness.apply(ownFirst.get(0));
            CallLimits.check(machine, thread);
        }
        machine.release(mark);
    }

    private void add(int parent, int arrival, int firstThread) {
        if (harness.inspect() != null) {
            graph.refused.set(graph.states());
        }
        work.state();
        graph.add(harness, parent, arrival, firstThread);
    }

    private boolean grows() {
        Footprint last = machine.footprint();
        // A step of several accesses, as in a trusted lock, mostly reads its counter first.
        if (last.firstCell() != 0 && (last.firstAccessWrites() || last.accesses() > 1)) {
            long value = last.firstCellNumber();
            long size = value < 0 ? -value : value;
            // A jump to a huge value is a marker, such as "infinity", and would hide all later records.
            if (size > record && size < Integer.MAX_VALUE / 2) {
                record = size;
                records++;
            }
        }
        return records > MOST_RECORDS || machine.floatingCount() > firstObjects + MOST_NEW_OBJECTS;
    }
}
