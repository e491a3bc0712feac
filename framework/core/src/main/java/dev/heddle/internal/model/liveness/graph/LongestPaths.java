package dev.heddle.internal.model.liveness.graph;

import dev.heddle.internal.util.IntList;
import java.util.BitSet;
import java.util.Objects;
import java.util.function.IntUnaryOperator;

/** The most weight that a path can gather before it leaves a subgraph, from each of its states. */
public final class LongestPaths {
    /** The states on cycles that gather weight. If there are any, a weight only says whether there is any to gather. */
    public final BitSet unbounded = new BitSet();

    private final Components components;
    private final StateGraph graph;
    private final IntUnaryOperator weightOfEdge;
    private final int[] byComponent;
    private int most;

    public LongestPaths(Components components, IntUnaryOperator weightOfEdge) {
        this.components = components;
        this.graph = components.part.graph();
        this.weightOfEdge = weightOfEdge;
        byComponent = new int[components.count()];
        for (int i = 0; i < components.members.size(); i++) {
            int state = components.members.get(i);
            int component = components.of(state);
            for (int edge = graph.firstEdge(state); edge < graph.endEdge(state); edge++) {
                if (components.isInside(state, edge)) {
                    if (weightOfEdge.applyAsInt(edge) > 0) {
                        unbounded.set(state);
                        byComponent[component] = Math.max(byComponent[component], 1);
                    }
                } else if (components.part.allows(edge)) {
                    byComponent[component] = Math.max(byComponent[component], through(edge));
                }
            }
            most = Math.max(most, byComponent[component]);
        }
    }

    /** The most from any state. */
    public int most() {
        return most;
    }

    /** 0 from a state outside the subgraph. */
    public int from(int state) {
        return components.of(state) < 0 ? 0 : byComponent[components.of(state)];
    }

    /** The most by a path that starts with an edge. */
    public int through(int edge) {
        return weightOfEdge.applyAsInt(edge) + from(graph.target(edge));
    }

    /** A path from a state that gathers the most. */
    public int[] pathFrom(int start) {
        Paths paths = new Paths(graph);
        int[] path = new int[0];
        for (int state = start; from(state) > 0; state = graph.target(path[path.length - 1])) {
            int[] leg = paths.search(
                    state,
                    (at, edge) -> components.part.allows(edge) && through(edge) == from(at),
                    (at, edge) -> weightOfEdge.applyAsInt(edge) > 0);
            path = IntList.join(path, Objects.requireNonNull(leg));
        }
        return path;
    }
}
