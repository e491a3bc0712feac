package dev.heddle.internal.model.liveness.graph;

import dev.heddle.internal.model.search.Lasso;
import dev.heddle.internal.util.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Shortest paths, as arrays of edges. */
public final class Paths {
    /** A condition on an edge and the state that it leaves. */
    public interface EdgeTest {
        boolean test(int state, int edge);
    }

    private final StateGraph graph;

    public Paths(StateGraph graph) {
        this.graph = graph;
    }

    /** From the first state to the nearest of some states, of which there must be one. */
    public int[] toAny(BitSet states) {
        return states.get(0)
                ? new int[0]
                : Objects.requireNonNull(toEdge((state, edge) -> states.get(graph.target(edge))));
    }

    /** From the first state, ending with an edge that passes a test; null if none does. */
    public int @Nullable [] toEdge(EdgeTest goal) {
        return search(0, (state, edge) -> true, goal);
    }

    /** The state that a path from the first state leads to. */
    public int endOf(int[] path) {
        return endOf(0, path);
    }

    private int endOf(int start, int[] path) {
        return path.length == 0 ? start : graph.target(path[path.length - 1]);
    }

    /** Along allowed edges from a state, ending with an allowed edge that passes a test; null if there is no such path. */
    public int @Nullable [] search(int start, EdgeTest allowed, EdgeTest goal) {
        int[] parents = new int[graph.states()];
        Arrays.fill(parents, -1);
        parents[start] = start;
        IntList queue = new IntList();
        queue.add(start);
        for (int next = 0; next < queue.size(); next++) {
            int state = queue.get(next);
            for (int edge = graph.firstEdge(state); edge < graph.endEdge(state); edge++) {
                int target = graph.target(edge);
                if (target >= 0 && allowed.test(state, edge)) {
                    if (goal.test(state, edge)) {
                        return unwind(parents, state, edge, allowed);
                    }
                    if (parents[target] < 0) {
                        parents[target] = state;
                        queue.add(target);
                    }
                }
            }
        }
        return null;
    }

    private int[] unwind(int[] parents, int last, int lastEdge, EdgeTest allowed) {
        IntList edges = new IntList();
        edges.add(lastEdge);
        for (int state = last; parents[state] != state; state = parents[state]) {
            int edge = graph.firstEdge(parents[state]);
            while (graph.target(edge) != state || !allowed.test(parents[state], edge)) {
                edge++;
            }
            edges.add(edge);
        }
        return edges.reversed();
    }

    /** To the nearest of some states, then round a cycle of its component that has an edge which passes a test. */
    public Lasso cycle(Components components, BitSet states, EdgeTest wanted) {
        int[] stem = toAny(states);
        Tour tour = new Tour(components, endOf(stem));
        tour.node(wanted);
        return new Lasso(stem, tour.close());
    }

    /** To the nearest of the {@link Components#fair()} states, then round a cycle that is fair to every thread. */
    public Lasso fairCycle(Components components, BitSet fair) {
        int[] stem = toAny(fair);
        int start = endOf(stem);
        Tour tour = new Tour(components, start);
        for (int owed = components.part.obliged(start); owed != 0; ) {
            int thread = Integer.numberOfTrailingZeros(owed);
            IntPredicate excused = state -> (components.part.obliged(state) >> thread & 1) == 0;
            for (int edge :
                    tour.node((state, edge) -> graph.thread(edge) == thread || excused.test(graph.target(edge)))) {
                owed &= components.part.obliged(graph.target(edge)) & ~(1 << graph.thread(edge));
            }
        }
        return new Lasso(stem, tour.close());
    }

    /** A walk inside one component. */
    private final class Tour {
        private final Components components;
        private final int start;
        private int[] edges = new int[0];

        Tour(Components components, int start) {
            this.components = components;
            this.start = start;
        }

        int[] node(EdgeTest goal) {
            int[] leg = Objects.requireNonNull(search(endOf(start, edges), components::isInside, goal));
            edges = IntList.join(edges, leg);
            return leg;
        }

        int[] close() {
            if (endOf(start, edges) != start) {
                node((state, edge) -> graph.target(edge) == start);
            }
            return edges;
        }
    }
}
