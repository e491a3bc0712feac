package dev.heddle.internal.model.liveness.graph;

/**
 * A part of a graph.
 *
 * @param facts a state belongs to it if its label has any of these bits
 * @param threads as bits, the threads whose edges belong to it
 * @param excludedEffects edges with any of these do not
 */
public record Subgraph(StateGraph graph, long facts, int threads, int excludedEffects) {
    public static final int ALL_THREADS = -1;

    public Subgraph(StateGraph graph, long facts) {
        this(graph, facts, ALL_THREADS, 0);
    }

    public boolean hasState(int state) {
        return state >= 0 && (graph.label(state) & facts) != 0;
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
