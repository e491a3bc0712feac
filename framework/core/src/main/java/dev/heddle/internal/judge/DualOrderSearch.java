package dev.heddle.internal.judge;

import dev.heddle.internal.util.Tuples;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;

/** As {@link OrderSearch}, where calls can meet or give up. A call may begin once those that it must follow have ended. */
final class DualOrderSearch {
    /** In a slot, in place of the result that was found to fit. */
    private static final int ENDED = Integer.MAX_VALUE;

    private final Automaton automaton;
    private final DualWays dual;
    private final List<Entry> entries;
    private final boolean comparesResults;
    private final BitSet[] predecessors;
    private final int[] pending;

    DualOrderSearch(Automaton automaton, List<Entry> entries, boolean comparesResults) {
        this.automaton = automaton;
        this.entries = entries;
        this.comparesResults = comparesResults;
        dual = new DualWays(automaton);
        predecessors = new BitSet[entries.size()];
        pending = new int[entries.size()];
        for (int i = 0; i < entries.size(); i++) {
            predecessors[i] = OrderSearch.predecessorsOf(entries.get(i), entries);
            pending[i] = entries.get(i).isPending() ? entries.get(i).call() : 0;
        }
    }

    /** The states in which every finished call has ended and the pending ones may stay blocked: all, or the first found. */
    BitSet endStates(int[] startStates, boolean all) {
        BitSet ends = new BitSet();
        Tuples seen = new Tuples();
        int count = 0;
        Deque<int[]> open = new ArrayDeque<>();
        for (int state : startStates) {
            int[] way = new int[entries.size() + 1];
            way[entries.size()] = dual.pairOf(state, state);
            open.push(way);
        }
        while (!open.isEmpty() && (all || ends.isEmpty())) {
            int[] way = open.pop();
            if (seen.numberOf(way) < count) {
                continue;
            }
            if (++count > OrderSearch.MOST_POSITIONS) {
                throw OrderSearch.tooManyOrders(entries);
            }
            BitSet left = new BitSet();
            for (int i = 0; i < entries.size(); i++) {
                left.set(i, pending[i] == 0 && way[i] != ENDED);
            }
            if (left.isEmpty() && dual.mayStayBlocked(way, pending)) {
                ends.set(dual.stateIn(way));
            }
            for (int i = 0; i < entries.size(); i++) {
                if (way[i] != ENDED && !predecessors[i].intersects(left)) {
                    addSuccessors(way, i, open);
                }
            }
        }
        return ends;
    }

    private void addSuccessors(int[] way, int index, Deque<int[]> open) {
        boolean gaveUp = entries.get(index).result() == Entry.GAVE_UP;
        if (gaveUp && way[index] == 0) {
            int[] without = way.clone();
            without[index] = ENDED;
            open.push(without);
        }
        for (int[] next : dual.successors(way, index, entries.get(index).call(), gaveUp)) {
            boolean fits = true;
            for (int i = 0; i < entries.size(); i++) {
                if (next[i] > 0 && next[i] != ENDED) {
                    fits &= fits(entries.get(i), next[i]);
                    next[i] = ENDED;
                }
            }
            if (fits) {
                open.push(next);
            }
        }
    }

    private boolean fits(Entry entry, int result) {
        if (entry.result() == Entry.GAVE_UP || automaton.results.get(result) instanceof GaveUp) {
            return entry.result() == Entry.GAVE_UP && automaton.results.get(result) instanceof GaveUp;
        }
        return !entry.isPending() && (!comparesResults || automaton.matches(entry.call(), result, entry.result()));
    }
}
