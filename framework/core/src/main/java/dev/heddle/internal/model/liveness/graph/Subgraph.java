package dev.heddle.internal.model.liveness.graph;

import java.util.function.LongPredicate;
import java.util.function.LongToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A part of a graph.
 *
 * @param facts a state belongs to it if its label has any of these bits
 * @param threads as bits, the threads whose edges belong to it
 * @param excludedEffects edges with any of these do not
 * @param condition what else a state's label must satisfy, if anything
 * @param excused by label, the threads that need not move although they can, if there are any
 */
public record Subgraph(
        StateGraph graph,
        long facts,
        int threads,
        int excludedEffects,
        @Nullable LongPredicate condition,
        @Nullable LongToIntFunction excused) {
    public static final int ALL_THREADS = -1;

    public Subgraph(StateGraph graph, long facts) {
        this(graph, facts, ALL_THREADS, 0);
    }

    public Subgraph(StateGraph graph, long facts, int threads, int excludedEffects) {
        this(graph, facts, threads, excludedEffects, null, null);
    }

    public Subgraph where(LongPredicate labels) {
        return new Subgraph(graph, facts, threads, excludedEffects, labels, excused);
    }

    public Subgraph excusing(LongToIntFunction threadsByLabel) {
        return new Subgraph(graph, facts, threads, excludedEffects, condition, threadsByLabel);
    }

    public boolean hasState(int state) {
        return state >= 0
                && (graph.label(state) & facts) != 0
                && (condition == null || condition.test(graph.label(state)));
    }

    /** As bits, the threads that a fair run cannot leave standing in a state. */
    int obliged(int state) {
        return graph.obliged(state) & ~(excused == null ? 0 : excused.applyAsInt(graph.label(state)));
    }

    /** Whether an edge from one of the part's states is allowed. It may lead out of the part. */
    public boolean allows(int edge) {
        return (threads >> graph.thread(edge) & 1) != 0 && !graph.has(edge, excludedEffects) && graph.target(edge) >= 0;
    }

    /** Whether an edge from one of the part's states stays inside it. */
    public boolean hasEdge(int edge) {
        return allows(edge) && hasState(graph.target(edge));
    }
}
