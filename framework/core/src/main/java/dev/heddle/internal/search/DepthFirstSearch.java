package dev.heddle.internal.search;

import dev.heddle.internal.harness.Harness;
import dev.heddle.internal.harness.Move;
import dev.heddle.internal.result.Failure;
import dev.heddle.internal.util.IntList;
import dev.heddle.internal.util.StateTable;
import dev.heddle.vm.internal.exec.GuestThread;
import dev.heddle.vm.internal.exec.Machine;
import dev.heddle.vm.internal.heap.Hasher;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Visits every state once, depth first. It finds strongly connected components on the way (Gabow's algorithm), since one
 * that no move leaves is a run at rest: ended, blocked or spinning.
 */
final class DepthFirstSearch {
    /** Which schedules to try. */
    enum Bound {
        NONE,
        /** Those that take the turn from a thread that could go on only so often. */
        PREEMPTIONS,
        /** Those that change threads only so often. */
        SWITCHES
    }

    /** A call that takes more steps than this beside other threads is probably counting its own retries. */
    private static final int LONG_CALL = 4_000;

    /** The copies of threads on one path may take 64 MB. */
    private static final int MAX_UNDO = 8 << 20;

    @Nullable
    Witness witness;

    /** The schedule to the first data race. */
    int @Nullable [] race;

    /** Why the search was given up, or null. */
    @Nullable
    String cut;

    /** Whether the bound left any move out. */
    boolean pruned;

    private final Harness harness;
    private final Machine machine;
    private final StateTable table = new StateTable();
    private Bound bound = Bound.NONE;

    // The moves of all states on the path, and the footprints of those that have been made.
    private final IntList moves = new IntList();
    private final IntList footprints = new IntList();

    // For each state on the path.
    private final IntList numbers = new IntList();
    private final IntList marks = new IntList();
    private final IntList firstMoves = new IntList();
    private final IntList nextMoves = new IntList();
    private final IntList allowances = new IntList();
    private final IntList streaks = new IntList();

    /** The first state of each open component, times two, plus one if some move leaves the component. */
    private final IntList roots = new IntList();

    private final IntList open = new IntList();
    private final BitSet closed = new BitSet();

    DepthFirstSearch(Harness harness) {
        this.harness = harness;
        this.machine = harness.machine;
    }

    /** Searches, again and again until a search learns nothing new about what is visible. */
    void run(Bound kind, int allowance, int maxStates, Effort effort) {
        bound = kind;
        do {
            reset();
            harness.restart();
            search(allowance, maxStates, effort);
        } while (machine.locations.isStale());
        effort.states += table.size();
    }

    private void reset() {
        witness = null;
        race = null;
        cut = null;
        pruned = false;
        table.clear();
        closed.clear();
        for (IntList list : new IntList[] {
            moves, footprints, numbers, marks, firstMoves, nextMoves, allowances, streaks, roots, open
        }) {
            list.truncate(0);
        }
    }

    private void search(int allowance, int maxStates, Effort effort) {
        enter(number(-1, allowance), 0, allowance, 0);
        boolean descending = true;
        while (!numbers.isEmpty() && witness == null && cut == null) {
            // One descent learns much at once, so a stale search goes on until it would have to back up.
            if (!descending && machine.locations.isStale()) {
                return;
            }
            int depth = numbers.size() - 1;
            int index = nextMoves.get(depth);
            if (index == moves.size()) {
                leave();
                descending = false;
                continue;
            }
            nextMoves.set(depth, index + 1);
            if (!descending) {
                machine.undo(marks.get(depth));
            }
            effort.step();
            descending = advance(depth, index, maxStates);
            if (descending) {
                effort.state();
            }
        }
    }

    /** Makes a move, and says whether it led to a new state. */
    private boolean advance(int depth, int index, int maxStates) {
        int move = moves.get(index);
        int thread = Move.thread(move);
        int allowance = bound == Bound.NONE ? 0 : allowanceAfter(depth, thread);
        if (allowance < 0) {
            pruned = true;
            markExit(move);
            return false;
        }
        Failure failure = harness.apply(move);
        if (failure != null) {
            witness = new Witness(failure, schedule(depth + 1), false);
            return false;
        }
        footprints.set(index, Races.footprint(machine));
        if (race == null && Races.rival(moves, footprints, firstMoves.get(depth), index) >= 0) {
            race = schedule(depth);
        }
        int known = table.size();
        int number = number(thread, allowance);
        if (number < known) {
            revisit(number, move);
            return false;
        }
        GuestThread moved = machine.thread(thread);
        Runaways.check(machine, moved, bound == Bound.PREEMPTIONS);
        if (number >= maxStates || machine.undoSize() > MAX_UNDO || ((number & 0xFFF) == 0 && harness.isOverfull())) {
            cut = "had too many states";
        } else if (bound == Bound.NONE && moved.steps() > LONG_CALL) {
            cut = "had a call that ran on without repeating a state, as a loop that counts its retries does";
        } else {
            int streak = depth > 0 && threadInto(depth) == thread && moved.isRunning() ? streaks.get(depth) + 1 : 0;
            enter(
                    number,
                    moved.wasCutShort() ? thread + 1 : thread,
                    allowance,
                    moved.wasCutShort() ? Runaways.TURN : streak);
        }
        return true;
    }

    private int number(int lastThread, int allowance) {
        Hasher fingerprint = machine.fingerprint();
        if (bound != Bound.NONE) {
            fingerprint.add((long) allowance << 8 | (lastThread + 1));
        }
        try {
            return table.numberOf(fingerprint);
        } catch (OutOfMemoryError full) {
            cut = "had more states than fit in memory";
            return table.size() - 1;
        }
    }

    /** What is left of the bound if a thread moves next; negative if it may not. */
    private int allowanceAfter(int depth, int thread) {
        int allowance = allowances.get(depth);
        int last = depth == 0 ? thread : threadInto(depth);
        if (bound == Bound.SWITCHES) {
            // A spinning thread must not use the search up, and a schedule this long would be no help to a reader.
            return last != thread ? allowance - 1 : streaks.get(depth) > LONG_CALL / 8 ? -1 : allowance;
        }
        boolean lastCanMove = false;
        boolean otherCanMove = false;
        for (int index = firstMoves.get(depth); index < moves.size(); index++) {
            if (!Move.isOptional(moves.get(index))) {
                lastCanMove |= Move.thread(moves.get(index)) == last;
                otherCanMove |= Move.thread(moves.get(index)) != last;
            }
        }
        if (streaks.get(depth) >= Runaways.TURN && otherCanMove) {
            // A thread that has run this long may be spinning, so it gives way, and that costs nothing.
            return last == thread ? -1 : allowance;
        }
        return last != thread && lastCanMove ? allowance - 1 : allowance;
    }

    private int threadInto(int depth) {
        return Move.thread(moves.get(nextMoves.get(depth - 1) - 1));
    }

    private void enter(int number, int firstThread, int allowance, int streak) {
        Failure failure = harness.inspect();
        if (failure != null) {
            witness = new Witness(failure, schedule(numbers.size()), false);
            return;
        }
        numbers.add(number);
        marks.add(machine.mark());
        firstMoves.add(moves.size());
        nextMoves.add(moves.size());
        allowances.add(allowance);
        streaks.add(streak);
        harness.addMoves(moves, firstThread);
        while (footprints.size() < moves.size()) {
            footprints.add(0);
        }
        roots.add(2 * number);
        open.add(number);
    }

    private void revisit(int number, int move) {
        if (closed.get(number)) {
            markExit(move);
            return;
        }
        while (roots.last() >> 1 > number) {
            int exit = roots.pop() & 1;
            roots.add(roots.pop() | exit);
        }
    }

    private void markExit(int move) {
        if (!Move.isOptional(move)) {
            roots.add(roots.pop() | 1);
        }
    }

    private void leave() {
        int depth = numbers.size() - 1;
        int number = numbers.get(depth);
        if (roots.last() >> 1 == number) {
            boolean atRest = (roots.pop() & 1) == 0;
            while (!open.isEmpty() && open.last() >= number) {
                closed.set(open.pop());
            }
            if (atRest && !machine.locations.isStale()) {
                machine.undo(marks.get(depth));
                Failure failure = harness.atRest();
                witness = failure == null ? null : new Witness(failure, schedule(depth), true);
            }
            if (depth > 0) {
                markExit(moves.get(nextMoves.get(depth - 1) - 1));
            }
        }
        moves.truncate(firstMoves.pop());
        footprints.truncate(moves.size());
        numbers.pop();
        marks.pop();
        nextMoves.pop();
        allowances.pop();
        streaks.pop();
    }

    private int[] schedule(int length) {
        int[] schedule = new int[length];
        for (int depth = 0; depth < length; depth++) {
            schedule[depth] = moves.get(nextMoves.get(depth) - 1);
        }
        return schedule;
    }
}
