package dev.heddle.internal.judge;

import dev.heddle.vm.internal.CannotRunException;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Runs the finished calls of a history on the specification, in each order that their entries allow. */
final class OrderSearch {
    static final int MOST_POSITIONS = 500_000;

    /** Some of the calls have been placed, and have led to a state. */
    private record Position(BitSet left, int state) {}

    private final Automaton automaton;
    private final List<Entry> entries;
    private final boolean comparesResults;
    private final BitSet finished = new BitSet();
    private final BitSet[] predecessors;

    /** Takes entries in which those of one thread are adjacent and in order. */
    OrderSearch(Automaton automaton, List<Entry> entries, boolean comparesResults) {
        this.automaton = automaton;
        this.entries = entries;
        this.comparesResults = comparesResults;
        predecessors = new BitSet[entries.size()];
        for (int later = 0; later < entries.size(); later++) {
            finished.set(later, !entries.get(later).isPending());
            predecessors[later] = predecessorsOf(entries.get(later), entries);
        }
    }

    static BitSet predecessorsOf(Entry later, List<Entry> entries) {
        BitSet found = new BitSet();
        int[] seen = new int[later.follows().length];
        for (int i = 0; i < entries.size(); i++) {
            Entry entry = entries.get(i);
            int place = seen[entry.thread()]++;
            found.set(i, entry.ordered() && place < later.follows()[entry.thread()]);
        }
        return found;
    }

    /** The states in which the orders end: all of them, or only the first found. */
    BitSet endStates(int[] startStates, boolean all) {
        BitSet ends = new BitSet();
        Set<Position> seen = new HashSet<>();
        Deque<Position> open = new ArrayDeque<>();
        for (int state : startStates) {
            open.push(new Position(finished, state));
        }
        while (!open.isEmpty() && (all || ends.isEmpty())) {
            Position at = open.pop();
            if (at.left().isEmpty()) {
                ends.set(at.state());
            }
            for (int i = at.left().length() - 1; i >= 0; i = at.left().previousSetBit(i - 1)) {
                long step = predecessors[i].intersects(at.left()) ? Automaton.BLOCKED : step(at.state(), i);
                if (step != Automaton.BLOCKED) {
                    BitSet left = (BitSet) at.left().clone();
                    left.clear(i);
                    Position next = new Position(left, Automaton.stateOf(step));
                    if (seen.add(next)) {
                        open.push(next);
                    }
                }
            }
            if (seen.size() > MOST_POSITIONS) {
                throw tooManyOrders(entries);
            }
        }
        return ends;
    }

    static CannotRunException tooManyOrders(List<Entry> entries) {
        return CannotRunException.limit("The " + entries.size() + " calls of a run have too many orders to try");
    }

    private long step(int state, int index) {
        Entry entry = entries.get(index);

        long step = automaton.step(state, entry.call());
        boolean fits = step != Automaton.BLOCKED
                && (!comparesResults || automaton.matches(entry.call(), Automaton.resultOf(step), entry.result()));
        return fits ? step : Automaton.BLOCKED;
    }
}
