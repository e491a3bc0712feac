package dev.heddle.internal.model.search;

import dev.heddle.internal.model.harness.ClientHarness;
import dev.heddle.internal.model.harness.Futures;
import dev.heddle.internal.model.harness.Move;
import dev.heddle.internal.util.IntList;
import dev.heddle.vm.internal.GuestThread;
import dev.heddle.vm.internal.Machine;
import dev.heddle.vm.internal.ThreadUse;
import dev.heddle.vm.internal.jit.NotInlined;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Searches all scenarios at once, so that they share their states. Round k starts one more call from each state that the
 * round before found, and follows all other moves depth first. After it, every scenario of up to k calls is covered; and
 * once a round finds no new state, every scenario of any length is.
 */
public final class ClientSearch {
    private static final int LONG_CALL = 4_000;

    /** Every scenario of up to so many calls has been covered. */
    public int calls;

    /** Whether those of any length have. */
    public boolean isClosed;

    /** The moves to a failure. */
    public int @Nullable [] failure;

    private final ClientHarness harness;
    private final Machine machine;
    private final int maxStates;
    private final long maxSteps;
    private final int maxCalls;
    private final WorkCounter work;
    private final OpenComponents components = new OpenComponents();
    private ClientStates states;
    private ThreadUse threadUse = ThreadUse.NONE;
    private boolean isCut;

    // The states from the first to the machine's, whose numbers rise, and a mark for each.
    private final IntList path = new IntList();
    private final IntList marks = new IntList();

    /** The moves that are left to make, and for each state of the depth-first part of the path, where its own begin. */
    private final IntList moves = new IntList();

    private final IntList firstMoves = new IntList();
    private boolean inPlace;

    public ClientSearch(ClientHarness harness, int maxStates, long maxSteps, int maxCalls, WorkCounter work) {
        this.maxCalls = maxCalls;
        this.harness = harness;
        this.machine = harness.machine;
        this.maxStates = maxStates;
        this.maxSteps = maxSteps;
        this.work = work;
        states = new ClientStates(harness);
    }

    /** Searches, again and again until a search learns nothing new. The fields hold even if this throws. */
    public void run() {
        try {
            do {
                searchRounds();
            } while (isStale() && !isCut);
        } finally {
            work.states += states.size();
        }
        failure = isStale() ? null : failure;
    }

    private boolean isStale() {
        return machine.assumptions().isStale() || threadUse != harness.threadUse();
    }

    private boolean goesOn() {
        return failure == null && !isCut && !isStale();
    }

    private void searchRounds() {
        harness.setUp();
        harness.restart();
        threadUse = harness.threadUse();
        failure = null;
        states = new ClientStates(harness);
        components.reset(null);
        for (IntList list : List.of(path, marks, moves, firstMoves)) {
            list.truncate(0);
        }
        enter(states.numberOf(ClientStates.NONE, 0));
        descend();
        long lastCost = 0;
        for (int round = 1, from = 0; goesOn() && !isClosed; round++) {
            int to = states.size();
            long before = work.steps;
            for (int state = from; state < to && goesOn(); state++) {
                if (states.hasIdleThread(state)) {
                    startEach(state);
                }
            }
            if (goesOn()) {
                calls = Math.max(calls, round);
                isClosed = states.size() == to;
                long cost = work.steps - before;
                // A round that is left unfinished shows nothing, so one that is bound to be is not begun.
                isCut = round == maxCalls
                        || (lastCost > 0 && (double) cost * cost / lastCost > 2.0 * (maxSteps - work.steps));
                lastCost = cost;
            }
            from = to;
        }
    }

    private void startEach(int state) {
        moveTo(state);
        IntList starts = new IntList();
        harness.addStarts(starts, states.usedThreads(state));
        for (int i = 0; i < starts.size() && goesOn(); i++) {
            if (make(starts.get(i)) == ClientStates.NONE) {
                descend();
            }
        }
    }

    private void moveTo(int state) {
        IntList missing = new IntList();
        int known = state;
        for (; path.search(known) < 0; known = states.parentOf(known)) {
            missing.add(known);
        }
        path.truncate(path.search(known) + 1);
        marks.truncate(path.size());
        machine.undo(marks.last());
        while (!missing.isEmpty()) {
            work.step();
            harness.apply(states.moveTo(missing.last()));
            path.add(missing.pop());
            marks.add(machine.mark());
        }
        inPlace = true;
    }

    /** Makes a move from the end of the path. Returns the known state that it leads to, or none if it entered a new one. */
    @NotInlined
    private int make(int move) {
        if (!inPlace) {
            machine.undo(marks.last());
        }
        inPlace = false;
        work.step();
        if (harness.apply(move) != null) {
            failure = IntList.join(states.scheduleTo(path.last()), new int[] {move});
            return ClientStates.NONE;
        }
        int known = states.size();
        int state = states.numberOf(path.last(), move);
        if (state < known) {
            return state;
        }
        GuestThread moved = machine.thread(Move.thread(move));
        CallLimits.check(machine, moved);
        isCut = state >= maxStates
                || work.steps > maxSteps
                || moved.steps() > LONG_CALL
                || harness.hasStartedThreads()
                || ((state & 0xFFF) == 0 && harness.isOverfull());
        work.state();
        enter(state);
        return ClientStates.NONE;
    }

    private void enter(int state) {
        if (harness.inspect() != null) {
            failure = states.scheduleTo(state);
        }
        path.add(state);
        marks.add(machine.mark());
        firstMoves.add(moves.size());
        harness.addMoves(moves, 0);
        components.enter(state);
        inPlace = true;
    }

    /** Follows the moves that start no call, from the state that was just entered. */
    private void descend() {
        while (!firstMoves.isEmpty() && goesOn()) {
            if (moves.size() == firstMoves.last()) {
                leave();
                continue;
            }
            int move = moves.pop();
            int known = make(move);
            if (known != ClientStates.NONE) {
                components.link(known, Futures.NOTHING, Move.isOptional(move));
            }
        }
    }

    @NotInlined
    private void leave() {
        int state = path.last();
        firstMoves.pop();
        if (components.beginsWith(state)) {
            // No thread has to start a call, so a component that no other move leaves is at rest.
            if (components.isAtRest()) {
                machine.undo(marks.last());
                // Whether time would end the rest is left to the search of single scenarios.
                isCut |= harness.timeMove() >= 0;
                failure = isCut || harness.atRest() == null ? null : states.scheduleTo(state);
            }
            components.close();
            if (!firstMoves.isEmpty()) {
                components.link(state, Futures.NOTHING, Move.isOptional(states.moveTo(state)));
            }
        }
        if (path.size() > 1) {
            path.pop();
            marks.pop();
        }
        inPlace = false;
    }
}
