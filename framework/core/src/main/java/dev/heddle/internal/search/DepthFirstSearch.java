package dev.heddle.internal.search;

import dev.heddle.internal.harness.Futures;
import dev.heddle.internal.harness.Harness;
import dev.heddle.internal.harness.Move;
import dev.heddle.internal.result.Failure;
import dev.heddle.internal.util.IntList;
import dev.heddle.internal.util.StateTable;
import dev.heddle.vm.internal.Reduction;
import dev.heddle.vm.internal.exec.GuestThread;
import dev.heddle.vm.internal.exec.Machine;
import dev.heddle.vm.internal.heap.Hasher;
import dev.heddle.vm.internal.jit.NotInlined;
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
    private final OpenComponents components = new OpenComponents();
    private final Diamonds diamonds = new Diamonds();
    private Bound bound = Bound.NONE;
    private boolean closesDiamonds;

    /** If set, the note is no part of a state. */
    private @Nullable Futures futures;

    private boolean futuresOverflowed;

    /** Whether the machine is in the last state of the path. */
    private boolean inPlace;

    // The moves of all states on the path. The rest is known once a move has been made, or a diamond has told it.
    private final IntList moves = new IntList();
    private final IntList footprints = new IntList();
    private final IntList events = new IntList();

    /** Known for simple steps only. */
    private final IntList targets = new IntList();

    // For each state on the path.
    private final IntList numbers = new IntList();
    private final IntList notes = new IntList();
    private final IntList marks = new IntList();
    private final IntList firstMoves = new IntList();
    private final IntList nextMoves = new IntList();
    private final IntList allowances = new IntList();
    private final IntList streaks = new IntList();

    DepthFirstSearch(Harness harness) {
        this.harness = harness;
        this.machine = harness.machine;
    }

    /** Searches, again and again until a search learns nothing new about what is visible. */
    void run(Bound kind, int allowance, int maxStates, Effort effort) {
        bound = kind;
        closesDiamonds = kind == Bound.NONE && machine.reductions.has(Reduction.COMMUTING_STEPS);
        boolean sharesFutures = kind == Bound.NONE && machine.reductions.has(Reduction.SHARED_FUTURES);
        do {
            harness.restart();
            reset(sharesFutures ? harness.recordFutures() : null);
            search(allowance, maxStates, effort);
            sharesFutures &= !futuresOverflowed;
        } while (machine.locations.isStale() || futuresOverflowed);
        effort.states += table.size();
    }

    private void reset(@Nullable Futures record) {
        witness = null;
        race = null;
        cut = null;
        pruned = false;
        futures = record;
        futuresOverflowed = false;
        table.clear();
        components.reset(record);
        diamonds.clear();
        for (IntList list : new IntList[] {
            moves, footprints, events, targets, numbers, notes, marks, firstMoves, nextMoves, allowances, streaks
        }) {
            list.truncate(0);
        }
    }

    private void search(int allowance, int maxStates, Effort effort) {
        enter(number(fingerprint(-1, allowance)), 0, allowance, 0);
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
            effort.step();
            descending = !recall(depth, index) && advance(depth, index, maxStates);
            if (descending) {
                effort.state();
            }
        }
    }

    /** Says whether a move is settled by what a diamond told of it. */
    @NotInlined
    private boolean recall(int depth, int index) {
        int target = targets.get(index);
        if (target == Diamonds.UNKNOWN || !isSettled(target, notes.get(depth), events.get(index))) {
            return false;
        }
        noteRace(depth, index);
        diamonds.record(numbers.get(depth), Move.thread(moves.get(index)), target);
        components.link(target, events.get(index), false);
        return true;
    }

    /** Whether a known state needs no search for a history, given as a note and an event after it. */
    private boolean isSettled(int state, int note, int event) {
        // No call starts or returns on a cycle, so an open state has been entered with this very history.
        return futures == null
                || !components.isClosed(state)
                || futures.allows(note, event, components.futureOf(state));
    }

    /** Makes a move, and says whether it led to a new state. */
    @NotInlined
    private boolean advance(int depth, int index, int maxStates) {
        int move = moves.get(index);
        int thread = Move.thread(move);
        int allowance = bound == Bound.NONE ? 0 : allowanceAfter(depth, thread);
        if (allowance < 0) {
            pruned = true;
            components.exit(Move.isOptional(move));
            return false;
        }
        if (!inPlace) {
            machine.undo(marks.get(depth));
        }
        inPlace = false;
        Failure failure = harness.apply(move);
        if (failure != null) {
            witness = new Witness(failure, schedule(depth + 1), false);
            return false;
        }
        footprints.set(index, Races.footprint(machine));
        events.set(index, harness.lastEvent());
        noteRace(depth, index);
        int known = table.size();
        Hasher fingerprint = fingerprint(thread, allowance);
        int number = number(fingerprint);
        if (closesDiamonds && machine.visibility.wasSimple()) {
            targets.set(index, number);
            diamonds.record(numbers.get(depth), thread, number);
        }
        if (number < known && !isSettled(number, (int) machine.note, Futures.NOTHING)) {
            // Some run from here fails after this history. To find it, the history is part of the state again.
            fingerprint.add(machine.note);
            number = number(fingerprint);
        }
        if (number < known) {
            components.link(number, events.get(index), Move.isOptional(move));
            return false;
        }
        descend(depth, number, allowance, maxStates);
        return true;
    }

    private void noteRace(int depth, int index) {
        if (race == null && Races.rival(moves, footprints, firstMoves.get(depth), index) >= 0) {
            race = schedule(depth);
        }
    }

    private void descend(int depth, int number, int allowance, int maxStates) {
        int thread = threadInto(depth + 1);
        GuestThread moved = machine.thread(thread);
        Runaways.check(machine, moved, bound == Bound.PREEMPTIONS);
        boolean weighs = (number & 0xFFF) == 0;
        futuresOverflowed = weighs && futures != null && futures.isOverfull();
        if (number >= maxStates
                || machine.undoSize() > MAX_UNDO
                || futuresOverflowed
                || (weighs && harness.isOverfull())) {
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
    }

    private Hasher fingerprint(int lastThread, int allowance) {
        Hasher fingerprint = futures == null ? machine.fingerprint() : machine.fingerprintWithoutNote();
        if (bound != Bound.NONE) {
            fingerprint.add((long) allowance << 8 | (lastThread + 1));
        }
        return fingerprint;
    }

    private int number(Hasher fingerprint) {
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

    @NotInlined
    private void enter(int number, int firstThread, int allowance, int streak) {
        Failure failure = harness.inspect();
        if (failure != null) {
            witness = new Witness(failure, schedule(numbers.size()), false);
            return;
        }
        numbers.add(number);
        notes.add((int) machine.note);
        marks.add(machine.mark());
        inPlace = true;
        firstMoves.add(moves.size());
        nextMoves.add(moves.size());
        allowances.add(allowance);
        streaks.add(streak);
        harness.addMoves(moves, firstThread);
        while (footprints.size() < moves.size()) {
            footprints.add(0);
            events.add(Futures.NOTHING);
            targets.add(Diamonds.UNKNOWN);
        }
        components.enter(number);
        if (closesDiamonds && numbers.size() > 1) {
            inherit(numbers.size() - 1);
        }
    }

    /** Works out the moves of a new state that commute with the one that led to it. */
    private void inherit(int depth) {
        int taken = nextMoves.get(depth - 1) - 1;
        if (targets.get(taken) == Diamonds.UNKNOWN) {
            return;
        }
        int first = firstMoves.get(depth);
        for (int sibling = firstMoves.get(depth - 1); sibling < first; sibling++) {
            if (sibling == taken
                    || targets.get(sibling) == Diamonds.UNKNOWN
                    || !Races.commute(footprints.get(sibling), footprints.get(taken))) {
                continue;
            }
            int target = diamonds.target(targets.get(sibling), Move.thread(moves.get(taken)));
            for (int index = first; target != Diamonds.UNKNOWN && index < moves.size(); index++) {
                if (moves.get(index) == moves.get(sibling)
                        && !harness.isLast(machine.thread(Move.thread(moves.get(index))))) {
                    targets.set(index, target);
                    footprints.set(index, footprints.get(sibling));
                    events.set(index, events.get(sibling));
                }
            }
        }
    }

    @NotInlined
    private void leave() {
        int depth = numbers.size() - 1;
        int number = numbers.get(depth);
        if (components.beginsWith(number)) {
            if (components.isAtRest() && !machine.locations.isStale()) {
                machine.undo(marks.get(depth));
                Failure failure = harness.atRest();
                witness = failure == null ? null : new Witness(failure, schedule(depth), true);
                components.gather(harness.restFuture());
            }
            components.close();
            if (depth > 0) {
                int taken = nextMoves.get(depth - 1) - 1;
                components.link(number, events.get(taken), Move.isOptional(moves.get(taken)));
            }
        }
        inPlace = false;
        moves.truncate(firstMoves.pop());
        footprints.truncate(moves.size());
        events.truncate(moves.size());
        targets.truncate(moves.size());
        numbers.pop();
        notes.pop();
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
