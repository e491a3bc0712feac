package dev.heddle.internal.model.search;

import dev.heddle.internal.model.harness.ClientHarness;
import dev.heddle.internal.model.harness.Move;
import dev.heddle.internal.util.IntList;
import dev.heddle.internal.util.PagedInts;
import dev.heddle.internal.util.StateTable;
import dev.heddle.vm.internal.Machine;
import dev.heddle.vm.internal.jit.NotInlined;

/**
 * The states of a {@link ClientSearch}, as a tree of the moves that first led to each. A state of the machine is kept once
 * for each history that no earlier one covers: a history that allows no more than another stands in for it (an antichain).
 */
final class ClientStates {
    static final int NONE = -1;

    private static final int USED_SHIFT = Move.BITS;
    private static final int IDLE = 1 << 20;

    private final ClientHarness harness;
    private final StateTable table = new StateTable();

    /** By state of the machine, the newest of its states. */
    private final PagedInts newest = new PagedInts();

    // By state.
    private final PagedInts older = new PagedInts();
    private final PagedInts notes = new PagedInts();
    private final PagedInts parents = new PagedInts();

    /** The move that led to it, how many threads had been used by then, and whether one is idle. */
    private final PagedInts arrivals = new PagedInts();

    private int size;

    ClientStates(ClientHarness harness) {
        this.harness = harness;
    }

    int size() {
        return size;
    }

    /** The number of a state that covers the one that the machine is in. It is the size before the call if none did. */
    @NotInlined
    int numberOf(int parent, int move) {
        Machine machine = harness.machine;
        int known = table.size();
        int number = table.numberOf(machine.fingerprintWithoutNote());
        int note = (int) machine.note();
        int first = number == known ? NONE : newest.get(number);
        for (int state = first; state != NONE; state = older.get(state)) {
            if (harness.includes(note, notes.get(state))) {
                return state;
            }
        }
        newest.set(number, size);
        older.set(size, first);
        notes.set(size, note);
        parents.set(size, parent);
        int used = parent == NONE ? 0 : Math.max(usedThreads(parent), Move.thread(move) + 1);
        arrivals.set(size, move | used << USED_SHIFT | (harness.hasIdleThread() ? IDLE : 0));
        return size++;
    }

    int parentOf(int state) {
        return parents.get(state);
    }

    int moveTo(int state) {
        return arrivals.get(state) & ((1 << USED_SHIFT) - 1);
    }

    int usedThreads(int state) {
        return (arrivals.get(state) & ~IDLE) >> USED_SHIFT;
    }

    boolean hasIdleThread(int state) {
        return (arrivals.get(state) & IDLE) != 0;
    }

    int[] scheduleTo(int state) {
        IntList moves = new IntList();
        for (int at = state; parentOf(at) != NONE; at = parentOf(at)) {
            moves.add(moveTo(at));
        }
        return moves.reversed();
    }
}
