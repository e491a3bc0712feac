package dev.heddle.internal.judge;

import dev.heddle.Correctness;
import dev.heddle.internal.description.ObjectTest;
import dev.heddle.internal.scenario.Plan;
import dev.heddle.internal.util.IntList;
import dev.heddle.internal.util.LongMap;
import dev.heddle.internal.util.Tuples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * A history under a weaker condition than linearizability, as one number that is part of the searched state.
 *
 * <p>A call that has yet to start may explain a result, so a history can be judged only at a <i>barrier</i>: a moment
 * that no call may be moved across. A node holds the states that the specification could be in at the last barrier, and
 * the calls since. It keeps only what the condition needs of their order, so that many schedules share a node.
 */
public final class Reorderings implements WeakCondition {
    /** Stands for every result where results are not compared. */
    private static final int ANY_RESULT = 1;

    private static final int HEADER = 4;

    private final Automaton automaton;
    private final Correctness condition;
    private final boolean relaxesAll;
    private final boolean isDual;
    private final int threads;
    private final Tuples nodes = new Tuples();
    private final LongMap moves = new LongMap();

    /** The counts are those of the scenario's calls that have yet to return, part by part. */
    private final class Node {
        int before;
        int parallel;
        int after;
        int[] states = {Automaton.INITIAL};
        /** For each thread, how many of its entries belong to the part before the parallel one. */
        int[] early = new int[threads];
        /** By thread, and then in the order of that thread. */
        final List<Entry> entries = new ArrayList<>();

        Node() {}

        Node(int number) {
            int[] packed = nodes.copyOf(number);
            before = packed[0];
            parallel = packed[1];
            after = packed[2];
            states = Arrays.copyOfRange(packed, HEADER, HEADER + packed[3]);
            early = Arrays.copyOfRange(packed, HEADER + states.length, HEADER + states.length + threads);
            for (int at = HEADER + states.length + threads; at < packed.length; at += Entry.width(threads)) {
                entries.add(Entry.unpack(packed, at, threads));
            }
        }

        int number() {
            int[] header = {before, parallel, after, states.length};
            int start = HEADER + states.length + threads;
            int[] packed = Arrays.copyOf(header, start + entries.size() * Entry.width(threads));
            System.arraycopy(states, 0, packed, HEADER, states.length);
            System.arraycopy(early, 0, packed, HEADER + states.length, threads);
            for (int i = 0; i < entries.size(); i++) {
                entries.get(i).pack(packed, start + i * Entry.width(threads));
            }
            return nodes.numberOf(packed);
        }

        BitSet endStates(boolean all) {
            boolean compares = condition != Correctness.NONE;
            return isDual
                    ? new DualOrderSearch(automaton, entries, compares).endStates(states, all)
                    : new OrderSearch(automaton, entries, compares).endStates(states, all);
        }
    }

    public Reorderings(Automaton automaton, ObjectTest test, int threads) {
        this.automaton = automaton;
        this.condition = test.correctness;
        this.relaxesAll = !test.marksRelaxedOperations();
        this.threads = threads;
        isDual = DualWays.areNeeded(automaton, test);
    }

    @Override
    public long weight() {
        return nodes.weight() + 4L * moves.size();
    }

    @Override
    public int initial(Plan plan) {
        Node node = new Node();
        node.before = plan.before().size();
        node.parallel = plan.parallel().size();
        node.after = plan.after().size();
        return node.number();
    }

    @Override
    public int start(int node, int thread, int call) {
        long key = key(node, thread, 2 * call);
        if (moves.get(key) == LongMap.ABSENT) {
            moves.put(key, started(new Node(node), thread, call));
        }
        return (int) moves.get(key);
    }

    @Override
    public int finish(int node, int thread, int result) {
        int compared = automaton.results.get(result) instanceof GaveUp
                ? Entry.GAVE_UP
                : condition == Correctness.NONE ? ANY_RESULT : result;
        long key = key(node, thread, 2 * Math.max(0, compared) + 1);
        if (moves.get(key) == LongMap.ABSENT) {
            moves.put(key, finished(new Node(node), thread, compared));
        }
        return (int) moves.get(key);
    }

    @Override
    public int pendingCall(int node, int thread) {
        for (Entry entry : new Node(node).entries) {
            if (entry.isPending() && entry.thread() == thread) {
                return entry.call();
            }
        }
        throw new IllegalStateException("The thread is in no call");
    }

    private static long key(int node, int thread, int event) {
        return (long) node << 36 | (long) thread << 32 | event;
    }

    private int started(Node node, int thread, int call) {
        boolean ordered = switch (condition) {
            case SERIALIZABILITY -> false;
            case QUIESCENT_CONSISTENCY ->
                !relaxesAll && !automaton.call(call).operation.lincheck().quiescent();
            default -> true;
        };
        boolean inRealTime = condition == Correctness.QUIESCENT_CONSISTENCY || node.before > 0 || node.parallel == 0;
        int[] follows = new int[threads];
        int place = 0;
        for (Entry entry : node.entries) {
            place += entry.thread() <= thread ? 1 : 0;
            if (ordered && !entry.isPending() && (inRealTime || entry.thread() == thread)) {
                follows[entry.thread()]++;
            }
        }
        for (int other = 0; ordered && other < threads; other++) {
            follows[other] = Math.max(follows[other], node.early[other]);
        }
        node.entries.add(place, new Entry(thread, call, Entry.PENDING, ordered, follows));
        return node.number();
    }

    private int finished(Node node, int thread, int result) {
        boolean quiet = true;
        for (int i = 0; i < node.entries.size(); i++) {
            Entry entry = node.entries.get(i);
            if (entry.isPending() && entry.thread() == thread) {
                node.entries.set(i, entry.returning(result));
            } else {
                quiet &= !entry.isPending();
            }
        }
        boolean betweenParts = true;
        if (node.before > 0) {
            node.before--;
            node.early[thread]++;
        } else if (node.parallel > 0) {
            betweenParts = --node.parallel == 0;
        } else {
            node.after--;
        }
        boolean last = node.before + node.parallel + node.after == 0;
        boolean barrier = switch (condition) {
            case QUIESCENT_CONSISTENCY -> quiet;
            case SERIALIZABILITY -> last;
            // The specification is asked only if calls stay blocked, so it need not be deterministic.
            case NONE -> false;
            default -> betweenParts;
        };
        if (barrier) {
            node.states = node.endStates(!last).stream().toArray();
            node.entries.clear();
            Arrays.fill(node.early, 0);
        }
        return node.states.length == 0 ? Linearizations.NONE : node.number();
    }

    @Override
    public IntList blockingStates(int number) {
        Node node = new Node(number);
        IntList blocking = new IntList();
        for (int state : node.endStates(true).stream().toArray()) {
            boolean blocks = true;
            for (Entry entry : node.entries) {
                blocks &= !entry.isPending() || isDual || automaton.step(state, entry.call()) == Automaton.BLOCKED;
            }
            if (blocks) {
                blocking.add(state);
            }
        }
        return blocking;
    }
}
