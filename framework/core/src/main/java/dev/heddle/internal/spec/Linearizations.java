package dev.heddle.internal.spec;

import dev.heddle.internal.util.IntList;
import dev.heddle.internal.util.LongMap;
import dev.heddle.internal.util.Tuples;
import java.util.Arrays;
import java.util.BitSet;

/**
 * All the ways in which a history so far can be linearized, as one number that is part of the searched state.
 *
 * <p>A <i>way</i> is a state of the specification and, for each thread, the result of its pending call if that call has
 * already taken effect. A <i>node</i> is each thread's pending call, and the set of ways, closed under letting a further
 * pending call take effect.
 */
public final class Linearizations {
    /** The node of a history that has no linearization. */
    public static final int NONE = -1;

    public final Automaton automaton;
    public final int initial;

    private final int threads;
    private final Tuples ways = new Tuples();
    private final Tuples nodes = new Tuples();
    private final LongMap moves = new LongMap();
    private final BitSet included = new BitSet();

    public Linearizations(Automaton automaton, int threads) {
        this.automaton = automaton;
        this.threads = threads;
        IntList only = new IntList();
        only.add(ways.numberOf(new int[threads + 1]));
        initial = node(new int[threads], only);
    }

    /** Roughly how many words of memory this holds. */
    public long weight() {
        return automaton.weight() + (ways.weight() + nodes.weight()) / 2 + 4L * moves.size();
    }

    /** The node after a thread starts a call. */
    public int start(int node, int thread, int call) {
        long key = key(node, thread, 2 * call);
        long known = moves.get(key);
        if (known == LongMap.ABSENT) {
            known = close(nodes.get(node), thread, call);
            moves.put(key, known);
        }
        return (int) known;
    }

    /** The node after a thread's call returns, or {@link #NONE}. */
    public int finish(int node, int thread, int result) {
        long key = key(node, thread, 2 * result + 1);
        long known = moves.get(key);
        if (known == LongMap.ABSENT) {
            known = filter(nodes.get(node), thread, result);
            moves.put(key, known);
        }
        return (int) known;
    }

    private static long key(int node, int thread, int event) {
        return (long) node << 36 | (long) thread << 32 | event;
    }

    private int close(int[] from, int thread, int call) {
        int[] pending = Arrays.copyOf(from, threads);
        pending[thread] = call;
        IntList set = new IntList();
        for (int i = threads; i < from.length; i++) {
            include(set, from[i]);
        }
        for (int i = 0; i < set.size(); i++) {
            int[] way = ways.get(set.get(i));
            for (int other = 0; other < threads; other++) {
                long step = pending[other] == 0 || way[other] != 0
                        ? Automaton.BLOCKED
                        : automaton.step(way[threads], pending[other]);
                if (step != Automaton.BLOCKED) {
                    int[] further = way.clone();
                    further[other] = Automaton.resultOf(step);
                    further[threads] = Automaton.stateOf(step);
                    include(set, ways.numberOf(further));
                }
            }
        }
        return node(pending, set);
    }

    private int filter(int[] from, int thread, int result) {
        IntList set = new IntList();
        for (int i = threads; i < from.length; i++) {
            int[] way = ways.get(from[i]);
            if (way[thread] != 0 && automaton.matches(from[thread], way[thread], result)) {
                int[] settled = way.clone();
                settled[thread] = 0;
                include(set, ways.numberOf(settled));
            }
        }
        int[] pending = Arrays.copyOf(from, threads);
        pending[thread] = 0;
        return set.isEmpty() ? NONE : node(pending, set);
    }

    private void include(IntList set, int way) {
        if (!included.get(way)) {
            included.set(way);
            set.add(way);
        }
    }

    private int node(int[] pending, IntList set) {
        int[] node = Arrays.copyOf(pending, threads + set.size());
        for (int i = 0; i < set.size(); i++) {
            node[threads + i] = set.get(i);
        }
        included.clear();
        Arrays.sort(node, threads, node.length);
        return nodes.numberOf(node);
    }

    /** The results that a thread's pending call could return. */
    public BitSet possibleResults(int node, int thread) {
        int[] tuple = nodes.get(node);
        BitSet results = new BitSet();
        for (int i = threads; i < tuple.length; i++) {
            results.set(ways.get(tuple[i])[thread]);
        }
        results.clear(0);
        return results;
    }

    /** The states of the specification in which every pending call is still to take effect, and blocks. */
    public IntList blockingStates(int node) {
        int[] tuple = nodes.get(node);
        IntList states = new IntList();
        for (int i = threads; i < tuple.length; i++) {
            int[] way = ways.get(tuple[i]);
            boolean blocks = true;
            for (int thread = 0; blocks && thread < threads; thread++) {
                blocks = tuple[thread] == 0
                        || (way[thread] == 0 && automaton.step(way[threads], tuple[thread]) == Automaton.BLOCKED);
            }
            if (blocks) {
                states.add(way[threads]);
            }
        }
        return states;
    }

    /** Whether some sequence of the given calls leads from a state to one in which a blocked call can go on. */
    public boolean canRelease(int state, int blocked, int[] calls) {
        int mostStates = 300;
        BitSet seen = new BitSet();
        IntList reached = new IntList();
        reached.add(state);
        for (int next = 0; next < reached.size(); next++) {
            for (int call : calls) {
                // A latch or a threshold needs one call many times over, which breadth alone would not reach.
                int at = reached.get(next);
                for (int repeats = next == 0 ? 100 : 1; repeats > 0; repeats--) {
                    long step = automaton.step(at, call);
                    if (step == Automaton.BLOCKED || Automaton.stateOf(step) == at) {
                        break;
                    }
                    at = Automaton.stateOf(step);
                    if (automaton.step(at, blocked) != Automaton.BLOCKED) {
                        return true;
                    }
                    if (!seen.get(at) && reached.size() < mostStates) {
                        seen.set(at);
                        reached.add(at);
                    }
                }
            }
        }
        return false;
    }
}
