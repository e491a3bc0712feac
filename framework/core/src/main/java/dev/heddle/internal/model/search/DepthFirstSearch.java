package dev.heddle.internal.model.search;

import dev.heddle.internal.model.harness.Futures;
import dev.heddle.internal.model.harness.Harness;
import dev.heddle.internal.model.harness.Move;
import dev.heddle.internal.result.Failure;
import dev.heddle.internal.util.IntList;
import dev.heddle.internal.util.StateTable;
import dev.heddle.vm.internal.GuestThread;
import dev.heddle.vm.internal.Hasher;
import dev.heddle.vm.internal.Machine;
import dev.heddle.vm.internal.Reduction;
import dev.heddle.vm.internal.jit.NotInlined;
import org.jspecify.annotations.Nullable;

/**
 * Visits every state once, depth first. It finds strongly connected components on the way, since one that no move leaves
 * is a run at rest: ended, blocked or spinning.
 *
 * <p>{@link Futures} and {@link CommutingSteps} skip only what is known to hold no failure, so the first failure is the same
 * with them and without.
 */
public final class DepthFirstSearch {
    /** A call that takes more steps than this beside other threads is probably counting its own retries. */
    private static final int LONG_CALL = 4_000;

    /** The copies of threads on one path may take 64 MB. */
    private static final int MAX_UNDO = 8 << 20;

    @Nullable
    public Witness witness;

    /** The schedule to the first data race. */
    public int @Nullable [] race;

    /** Why the search was given up, or null. */
    @Nullable
    public String cut;

    /** Whether a thread that ran long had to give way, so that some schedules within the bound were left out. */
    public boolean forcedTurns;

    private final Harness harness;
    private final Machine machine;
    private final long mostFutureWords;
    private final StateTable table = new StateTable();
    private final OpenComponents components = new OpenComponents();
    private final CommutingSteps commuting;
    private final PathNode root = new PathNode(null);
    private final IntList moves = new IntList();
    private Bound bound = Bound.NONE;
    private int maxStates;
    private boolean closesCommuting;

    /** If set, the history is no part of a state. */
    private @Nullable Futures futures;

    /**
     * Whether the thread that moved last is tried first. One fixed order of the threads lets more steps be inferred, but its
     * schedules read worse, and a spinning thread goes round again after each step of another, so paths can grow long.
     */
    private boolean keepsTurns;

    private boolean ranTooDeep;

    /** The end of the path. */
    private @Nullable PathNode last;

    /** Whether the machine is in the state at the end of the path. */
    private boolean inPlace;

    private static final class TooManyFuturesException extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    /** Keeps the futures to the check's time, and to their part of the memory. */
    private final class FuturesLimit implements Runnable {
        private static final int ANSWERS_UNWATCHED = 256;

        private final WorkCounter work;
        private int answers;

        FuturesLimit(WorkCounter work) {
            this.work = work;
        }

        @Override
        public void run() {
            if (++answers % ANSWERS_UNWATCHED != 0) {
                return;
            }
            work.stopIfCancelled();
            if ((futures != null && futures.weight() > mostFutureWords) || harness.isOverfull()) {
                throw new TooManyFuturesException();
            }
        }
    }

    public DepthFirstSearch(Harness harness, long mostFutureWords) {
        this.mostFutureWords = mostFutureWords;
        this.harness = harness;
        this.machine = harness.machine;
        commuting = new CommutingSteps(harness);
    }

    /** Searches, again and again until a search learns nothing new about what is visible. */
    public void run(Bound kind, int allowance, int mostStates, WorkCounter work) {
        bound = kind;
        maxStates = mostStates;
        closesCommuting = kind == Bound.NONE && machine.reductions().has(Reduction.COMMUTING_STEPS);
        boolean sharesFutures = kind == Bound.NONE && machine.reductions().has(Reduction.SHARED_FUTURES);
        keepsTurns = kind != Bound.NONE;
        for (boolean again = true; again; ) {
            harness.restart();
            reset(sharesFutures ? harness.recordFutures(new FuturesLimit(work)) : null);
            try {
                enter(root, number(fingerprint(-1, allowance)), 0, allowance, 0);
                search(work);
                again = machine.assumptions().isStale() || (ranTooDeep && !keepsTurns);
                keepsTurns |= ranTooDeep;
            } catch (TooManyFuturesException e) {
                sharesFutures = false;
            }
        }
        work.states += table.size();
    }

    private void reset(@Nullable Futures record) {
        witness = null;
        race = null;
        cut = null;
        forcedTurns = false;
        last = null;
        ranTooDeep = false;
        futures = record;
        table.clear();
        components.reset(record == null ? null : record.trees);
        commuting.clear();
    }

    private void search(WorkCounter work) {
        for (PathNode node = last; node != null && witness == null && cut == null; node = last) {
            if (++node.current == node.moveCount) {
                leave(node);
            } else {
                work.step();
                if (!recall(node) && advance(node)) {
                    work.state();
                    continue;
                }
            }
            // One descent learns much at once, so a stale search goes on until it would have to back up.
            if (machine.assumptions().isStale()) {
                return;
            }
        }
    }

    /** Says whether the current move is settled by a step that commutes with it. */
    @NotInlined
    private boolean recall(PathNode node) {
        int index = node.current;
        int target = node.target(index);
        if (target == CommutingSteps.UNKNOWN || !isSettled(target, node.note, node.event(index))) {
            return false;
        }
        noteRace(node);
        commuting.record(node.number, Move.thread(node.move(index)), target);
        components.link(target, node.event(index), false);
        return true;
    }

    /** Whether a known state needs no search for a history, given as a note and an event after it. */
    private boolean isSettled(int state, int note, int event) {
        // No call starts or returns on a cycle, so an open state has been entered with this very history.
        return futures == null
                || !components.isClosed(state)
                || futures.allows(note, event, components.futureOf(state));
    }

    /** Makes the current move, and says whether it led to a new state. */
    @NotInlined
    private boolean advance(PathNode node) {
        int index = node.current;
        int move = node.move(index);
        int thread = Move.thread(move);
        int allowance = bound.allowanceAfter(node, thread);
        if (allowance < 0) {
            forcedTurns |= bound == Bound.PREEMPTIONS && thread == node.lastThread();
            components.exit(Move.isOptional(move));
            return false;
        }
        if (!inPlace) {
            machine.undo(node.mark);
        }
        inPlace = false;
        Failure failure = harness.apply(move);
        if (failure != null) {
            witness = new Witness(failure, node.child().schedule(), false);
            return false;
        }
        node.describe(index, Races.footprint(machine), harness.lastEvent());
        noteRace(node);
        int known = table.size();
        Hasher fingerprint = fingerprint(thread, allowance);
        int number = number(fingerprint);
        // A call and a return do not commute in a state that includes the history.
        if (closesCommuting
                && machine.footprint().wasSimple()
                && (futures != null || node.event(index) == Futures.NOTHING)) {
            node.setTarget(index, number);
            commuting.record(node.number, thread, number);
        }
        if (number < known && !isSettled(number, (int) machine.note(), Futures.NOTHING)) {
            // Some run from here fails after this history. To find it, the history is part of the state again.
            fingerprint.add(machine.note());
            number = number(fingerprint);
        }
        if (number < known) {
            components.link(number, node.event(index), Move.isOptional(move));
            return false;
        }
        descend(node, machine.thread(thread), number, allowance);
        return true;
    }

    private void noteRace(PathNode node) {
        if (race == null && node.hasRace()) {
            race = node.schedule();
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

    @NotInlined
    private void descend(PathNode from, GuestThread moved, int number, int allowance) {
        CallLimits.check(machine, moved, bound == Bound.PREEMPTIONS);
        if (number >= maxStates || machine.undoSize() > MAX_UNDO || ((number & 0xFFF) == 0 && harness.isOverfull())) {
            cut = "had too many states";
            ranTooDeep = machine.undoSize() > MAX_UNDO;
        } else if (bound == Bound.NONE && moved.steps() > LONG_CALL) {
            cut = "had a call that ran on without repeating a state, as a loop that counts its retries does";
            ranTooDeep = true;
        } else if (moved.wasCutShort()) {
            enter(from.child(), number, moved.index() + 1, allowance, CallLimits.TURN);
        } else {
            int streak = from.lastThread() == moved.index() && moved.isRunning() ? from.streak + 1 : 0;
            enter(from.child(), number, keepsTurns ? moved.index() : 0, allowance, streak);
        }
    }

    private void enter(PathNode node, int number, int firstThread, int allowance, int streak) {
        Failure failure = harness.inspect();
        if (failure != null) {
            witness = new Witness(failure, node.schedule(), false);
            return;
        }
        node.number = number;
        node.note = (int) machine.note();
        node.mark = machine.mark();
        node.allowance = allowance;
        node.streak = streak;
        moves.truncate(0);
        harness.addMoves(moves, firstThread);
        node.setMoves(moves);
        components.enter(number);
        if (closesCommuting && node.parent != null) {
            commuting.infer(node.parent, node);
        }
        last = node;
        inPlace = true;
    }

    @NotInlined
    private void leave(PathNode node) {
        PathNode parent = node.parent;
        if (components.beginsWith(node.number)) {
            if (components.isAtRest() && !machine.assumptions().isStale()) {
                machine.undo(node.mark);
                Failure failure = harness.atRest();
                witness = failure == null ? null : new Witness(failure, node.schedule(), true);
                components.gather(harness.restFuture());
            }
            components.close();
            if (parent != null) {
                components.link(
                        node.number, parent.event(parent.current), Move.isOptional(parent.move(parent.current)));
            }
        }
        last = parent;
        inPlace = false;
    }
}
