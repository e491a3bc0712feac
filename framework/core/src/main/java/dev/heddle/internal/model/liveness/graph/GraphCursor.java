package dev.heddle.internal.model.liveness.graph;

import dev.heddle.internal.model.harness.Harness;
import dev.heddle.internal.util.IntList;

/** Takes a harness to any state of its graph, by the moves that first led there. Nearby states share most of the way. */
public final class GraphCursor {
    /** The states from the first to the harness's, whose numbers rise. */
    final IntList path = new IntList();

    final IntList marks = new IntList();

    private final Harness harness;
    private final StateGraph graph;
    private final IntList missing = new IntList();

    public GraphCursor(Harness harness, StateGraph graph) {
        this.harness = harness;
        this.graph = graph;
        harness.restart();
        push(0);
    }

    public void moveTo(int state) {
        int ancestor = state;
        while (path.search(ancestor) < 0) {
            missing.add(ancestor);
            ancestor = graph.parents.get(ancestor);
        }
        int depth = path.search(ancestor) + 1;
        path.truncate(depth);
        marks.truncate(depth);
        harness.machine.undo(marks.last());
        while (!missing.isEmpty()) {
            int next = missing.pop();
            harness.apply(graph.move(graph.arrivals.get(next)));
            push(next);
        }
    }

    void push(int state) {
        path.add(state);
        marks.add(harness.machine.mark());
    }

    void pop() {
        path.pop();
        marks.pop();
    }
}
