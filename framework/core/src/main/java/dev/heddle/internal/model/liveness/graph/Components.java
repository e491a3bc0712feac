package dev.heddle.internal.model.liveness.graph;

import dev.heddle.internal.util.IntList;
import java.util.Arrays;
import java.util.BitSet;

/** The strongly connected components of a subgraph, numbered so that every edge leads to the same or a lower number. */
public final class Components {
    private static final int UNSEEN = Integer.MIN_VALUE;

    public final Subgraph part;

    /** The subgraph's states, in the order of their components. */
    final IntList members = new IntList();

    private final StateGraph graph;

    /** By state: its component; while it is open, the complement of its place on the stack of open states. */
    private final int[] numbers;

    /** By component, as bits, the threads that have an edge inside it. */
    private final IntList movers = new IntList();

    public Components(Subgraph part) {
        this.part = part;
        this.graph = part.graph();
        numbers = new int[graph.states()];
        Arrays.fill(numbers, UNSEEN);
        IntList open = new IntList();
        IntList roots = new IntList();
        IntList path = new IntList();
        for (int state = 0; state < numbers.length; state++) {
            if (numbers[state] == UNSEEN && part.hasState(state)) {
                search(state, open, roots, path);
            }
        }
    }

    /**
     * Gabow's algorithm. The path holds pairs: a state and its next edge. Roots are triples: the thread that arrived, the
     * threads that move inside, and the place on the stack of open states.
     */
    private void search(int start, IntList open, IntList roots, IntList path) {
        node(start, 0, open, roots, path);
        while (!path.isEmpty()) {
            int edge = path.pop();
            int state = path.last();
            if (edge == graph.endEdge(state)) {
                path.pop();
                close(state, open, roots);
                continue;
            }
            path.add(edge + 1);
            if (!part.allows(edge)) {
                continue;
            }
            int target = graph.target(edge);
            int thread = 1 << graph.thread(edge);
            if (numbers[target] == UNSEEN) {
                if (part.hasState(target)) {
                    node(target, thread, open, roots, path);
                }
            } else if (numbers[target] < 0) {
                merge(~numbers[target], thread, roots);
            }
        }
    }

    private void node(int state, int arrivingThread, IntList open, IntList roots, IntList path) {
        numbers[state] = ~open.size();
        roots.add(arrivingThread);
        roots.add(0);
        roots.add(open.size());
        open.add(state);
        path.add(state);
        path.add(graph.firstEdge(state));
    }

    private static void merge(int place, int thread, IntList roots) {
        int inside = thread;
        while (roots.last() > place) {
            roots.pop();
            inside |= roots.pop();
            inside |= roots.pop();
        }
        roots.set(roots.size() - 2, roots.get(roots.size() - 2) | inside);
    }

    private void close(int state, IntList open, IntList roots) {
        int place = ~numbers[state];
        if (roots.last() == place) {
            roots.pop();
            int inside = roots.pop();
            roots.pop();
            while (open.size() > place) {
                int member = open.pop();
                numbers[member] = movers.size();
                members.add(member);
            }
            movers.add(inside);
        }
    }

    public int count() {
        return movers.size();
    }

    /** A state's component; negative for a state outside the subgraph. */
    public int of(int state) {
        return state < 0 ? UNSEEN : numbers[state];
    }

    /** As bits, the threads that move in the cycles through a state. */
    public int moversAt(int state) {
        return of(state) < 0 ? 0 : movers.get(numbers[state]);
    }

    /** Whether an edge from a state lies on a cycle of the subgraph. */
    public boolean isInside(int state, int edge) {
        return of(state) >= 0 && of(graph.target(edge)) == of(state) && part.allows(edge);
    }

    /** The states that lie on a cycle in which any of some threads moves. */
    public BitSet cycling(int threads) {
        BitSet states = new BitSet();
        for (int i = 0; i < members.size(); i++) {
            if ((moversAt(members.get(i)) & threads) != 0) {
                states.set(members.get(i));
            }
        }
        return states;
    }

    /**
     * The states of the components in which a weakly fair run can stay for ever: those in which each thread either moves,
     * or is somewhere not obliged to. A single state in which no thread is obliged to move is one.
     */
    public BitSet fair() {
        int[] alwaysObliged = new int[count()];
        Arrays.fill(alwaysObliged, -1);
        for (int i = 0; i < members.size(); i++) {
            alwaysObliged[numbers[members.get(i)]] &= part.obliged(members.get(i));
        }
        BitSet states = new BitSet();
        for (int i = 0; i < members.size(); i++) {
            int component = numbers[members.get(i)];
            if ((alwaysObliged[component] & ~movers.get(component)) == 0) {
                states.set(members.get(i));
            }
        }
        return states;
    }
}
