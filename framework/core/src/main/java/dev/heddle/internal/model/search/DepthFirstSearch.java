package dev.heddle.internal.model.search;

import dev.heddle.internal.model.harness.Futures;
import dev.heddle.internal.model.harness.Harness;
import dev.heddle.internal.model.harness.Move;
import dev.heddle.internal.result.Failure;
import dev.heddle.internal.util.IntList;
import dev.heddle.internal.util.StateTable;
import dev.heddle.internal.util.TextFormat;
import dev.heddle.vm.internal.GuestThread;
import dev.heddle.vm.internal.Hasher;
import dev.heddle.vm.internal.Machine;
import dev.heddle.vm.internal.Orderings;
import dev.heddle.vm.internal.Reduction;
import dev.heddle.vm.internal.jit.NotInlined;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Visits every state once, depth first. It finds strongly connected components on the way, since one that no move leaves
 * is a run at rest: ended, blocked or spinning.
 *
 * <p>{@link Futures} and {@link CommutingSteps} skip only what is known to hold no failure, so the first failure is the same
 * with them and without.
 */
public final class DepthFirstSearch {
    /** Vectors go through a long loop in few states, so with them a call may take this many steps. */
    private static final int LONG_CALL_IN_VECTORS = 100_000;

    /** Each state costs the steps of all vectors from it. A search with them may take so many for each state that it is allowed. */
    private static final int STEPS_FOR_A_STATE = 12;

    /** Each step of the vectors from a state is compared with each other. A search may compare so many pairs for each state that it is allowed. */
    private static final int PAIRS_FOR_A_STATE = 6_000;

    /** A search that bounds endless loops allows them another round if it had fewer states than this. */
    private static final int STATES_TO_DEEPEN = 8_000;

    /** A loop of invisible work is followed for so many rounds, where the verdict does not wait for its end. */
    private static final int LONG_LOOP = 200_000;

    private static final String TOO_MANY_STATES = "had too many states";

    /** The copies of threads on one path may take 64 MB. */
    private static final int MAX_UNDO = 8 << 20;

    /** A step that was cut short in a loop counts for so many in a row. */
    private static final int STREAK_OF_A_LOOP = 64;

    @Nullable
    public Witness witness;

    /** The schedule to the first data race. */
    public int @Nullable [] race;

    /** Why the search was given up, or null. */
    @Nullable
    public String cut;

    /** Whether two accesses that conflict, and are not both volatile, were ever ready together. */
    public boolean metUnorderedPair;

    /** Whether a call was too long to follow to its end. */
    public boolean metLongCall;

    /** The limit on states once the guest has started a thread. */
    public int maxStatesWithThreads = Integer.MAX_VALUE;

    /** How many objects the fingerprints have visited, as a measure of their cost. */
    public long visits;

    /** If set, the search is given up when {@link #visits} has passed this. */
    public long mostVisits = Long.MAX_VALUE;

    /** If set, judges each new state too, and leaves it as it is. Its failure is the search's. */
    public @Nullable Supplier<@Nullable Failure> inspection;

    private final Harness harness;
    private final Machine machine;
    private final long mostFutureWords;
    private final StateTable table = new StateTable();
    private final OpenComponents components = new OpenComponents();
    private final CommutingSteps commuting;
    private final Chases chases;
    private final PathNode root = new PathNode(null);
    private final IntList moves = new IntList();
    private Bound bound = Bound.NONE;
    private int maxStates;
    private @Nullable CartesianVectors vectors;
    private long lastStep;

    private int longCall;
    private boolean isProbe;
    private boolean seeksChases;
    private boolean foundChase;
    private boolean cutChase;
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
        chases = new Chases(harness);
    }

    /** Searches all schedules, or those within a bound. */
    public void run(Bound kind, int allowance, int mostStates, WorkCounter work) {
        configure(kind, mostStates, kind == Bound.SWITCHES ? Integer.MAX_VALUE : Chases.LONG_CALL);
        seeksChases = kind == Bound.NONE;
        repeat(allowance, work);
    }

    /** Searches all schedules, under the partial-order reduction. */
    public void runInVectors(int mostStates, WorkCounter work) {
        configure(Bound.NONE, mostStates, LONG_CALL_IN_VECTORS);
        vectors = new CartesianVectors(harness);
        lastStep = work.searchSteps() + (long) STEPS_FOR_A_STATE * mostStates;
        repeat(0, work);
    }

    /** Searches once from the state that the machine is in, and goes back there. A witness's schedule starts there too. */
    public void runFromHere(int mostStates, WorkCounter work) {
        configure(Bound.NONE, mostStates, Integer.MAX_VALUE);
        isProbe = true;
        closesCommuting = false;
        keepsTurns = true;
        reset(null);
        int start = machine.mark();
        enter(root, number(fingerprint(-1, 0, 0)), 0, 0, 0, work);
        search(work);
        machine.release(start);
    }

    /** If the search was complete but for the rounds of some loops, says so as a clause that follows "a scenario". */
    public @Nullable String boundedLoops() {
        if (!cutChase) {
            return null;
        }
        return (chases.areMutual
                        ? "had calls that can make each other retry without end"
                        : "had a call that ran on without repeating a state, as a loop that counts its retries does")
                + chases.place;
    }

    /** Whether a loop that was bounded is only long, and does end. */
    public boolean hasLongLoop() {
        return cutChase && chases.hasLongLoop;
    }

    /** How often a call went round such a loop at most. */
    public int mostRounds() {
        return chases.rounds;
    }

    private void configure(Bound kind, int mostStates, int mostSteps) {
        bound = kind;
        maxStates = mostStates;
        longCall = mostSteps;
        vectors = null;
        lastStep = Long.MAX_VALUE;

        isProbe = false;
        seeksChases = false;
        chases.forget();
    }

    /** Searches, again and again until a search learns nothing new about what is visible. */
    private void repeat(int allowance, WorkCounter work) {
        Bound kind = bound;
        closesCommuting =
                kind == Bound.NONE && vectors == null && machine.reductions().has(Reduction.COMMUTING_STEPS);
        boolean sharesFutures = kind == Bound.NONE && machine.reductions().has(Reduction.SHARED_FUTURES);
        keepsTurns = kind != Bound.NONE;
        for (boolean again = true; again; ) {
            harness.restart();
            reset(sharesFutures ? harness.recordFutures(new FuturesLimit(work)) : null);
            try {
                enter(root, number(fingerprint(-1, allowance, 0)), 0, allowance, 0, work);
                search(work);
                again = machine.assumptions().isStale() || foundChase || (ranTooDeep && !keepsTurns);
                keepsTurns |= ranTooDeep;
                if (!again
                        && cutChase
                        && witness == null
                        && cut == null
                        && table.size() < Math.min(maxStates / 8, STATES_TO_DEEPEN)
                        && chases.rounds < Chases.MOST_ROUNDS) {
                    chases.rounds++;
                    again = true;
                }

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
        metLongCall = false;
        metUnorderedPair = false;
        foundChase = false;
        cutChase = false;
        chases.beginSearch();
        last = null;
        ranTooDeep = false;
        futures = record;
        table.clear();
        components.reset(record == null ? null : record.trees);
        commuting.clear();
    }

    private void search(WorkCounter work) {
        for (PathNode node = last; node != null && witness == null && cut == null && !foundChase; node = last) {
            if (++node.current == node.moveCount) {
                leave(node);
            } else {
                work.step();
                if (!(vectors == null ? recall(node) : isAsleep(node)) && advance(node, work)) {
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

    /** Says whether the current move leads only to states that follow from one that has been searched. */
    private boolean isAsleep(PathNode node) {
        int index = node.current;
        if (node.asleep[index] == 0 || node.length(index) < node.asleep[index]) {
            return false;
        }
        node.describe(index, node.vectors[index].footprint(node.length(index)), Futures.NOTHING);
        noteRace(node);
        components.exit(false);
        return true;
    }

    /** The current move of a state has led to one that is known. */
    private void noteSearched(PathNode node, int target) {
        if (vectors != null && components.isClosed(target) && !harness.hasHistory()) {
            node.asleep[node.current] = node.length(node.current);
        }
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
    private boolean advance(PathNode node, WorkCounter work) {
        int index = node.current;
        int move = node.move(index);
        int thread = Move.thread(move);
        int allowance = node.letTimePass ? node.allowance : bound.allowanceAfter(node, thread);
        if (allowance < 0) {

            components.exit(Move.isOptional(move));
            return false;
        }
        if (!inPlace) {
            machine.undo(node.mark);
        }
        inPlace = false;
        if (harness.orderings != null) {
            harness.orderings.hasRaced();
        }
        Failure failure = harness.apply(move);
        int taken = 1;
        for (;
                vectors != null
                        && taken < node.length(index)
                        && failure == null
                        && vectors.canGoOn(machine.thread(thread));
                taken++) {
            work.step();
            failure = harness.apply(Move.of(thread, 0));
        }
        node.setLength(index, taken);
        if (failure != null) {
            witness = new Witness(failure, node.child().schedule(), false);
            return false;
        }
        node.describe(
                index,
                vectors == null ? Races.footprint(machine) : node.vectors[index].footprint(taken),
                harness.lastEvent());
        noteRace(node);
        long rounds = chases.areBounded() ? chases.roundsAfter(node, machine.thread(thread)) : 0;
        if (rounds == Chases.TOO_MANY) {
            cutChase = true;
            components.exit(Move.isOptional(move));
            return false;
        }
        int known = table.size();
        Hasher fingerprint = fingerprint(thread, allowance, rounds);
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
            noteSearched(node, number);
            node.spins |= bound == Bound.PREEMPTIONS && thread == node.lastThread() && node.isInTurn(number);
            components.link(number, node.event(index), Move.isOptional(move));
            return false;
        }
        node.child().rounds = rounds;
        descend(node, machine.thread(thread), number, allowance, work);
        return true;
    }

    private void noteRace(PathNode node) {
        Orderings orderings = harness.orderings;
        if (orderings != null) {
            race = orderings.hasRaced() && race == null ? node.child().schedule() : race;
        } else if (race == null && node.hasUnorderedPair()) {
            metUnorderedPair = true;
            race = node.scheduleToRace();
        }
    }

    private Hasher fingerprint(int lastThread, int allowance, long rounds) {
        Hasher fingerprint = futures == null ? machine.fingerprint() : machine.fingerprintWithoutNote();
        if (bound != Bound.NONE) {
            fingerprint.add((long) allowance << 16 | (lastThread + 1));
        } else if (rounds != 0) {
            fingerprint.add(rounds);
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
    private void descend(PathNode from, GuestThread moved, int number, int allowance, WorkCounter work) {
        CallLimits.check(machine, moved);
        visits += machine.floatingCount() + machine.threadCount() + (moved.wasCutShort() ? STREAK_OF_A_LOOP : 0);

        if (isTooLarge(number, work)) {
            cut = TOO_MANY_STATES;
            ranTooDeep = machine.undoSize() > MAX_UNDO;
        } else if (moved.wasCutShort() && moved.loops() > LONG_LOOP && (isProbe || harness.isOver())) {
            cut = "left a thread looping in the background";
        } else if (moved.steps() > longCall) {
            cut = "had a call of more than " + TextFormat.count(longCall, "step");
            metLongCall = true;
            ranTooDeep = vectors == null;
        } else if (seeksChases && chases.findAt(from.child(), moved, number, work)) {
            foundChase = true;
        } else if (moved.wasCutShort()) {
            enter(
                    from.child(),
                    number,
                    bound == Bound.PREEMPTIONS ? moved.index() : moved.index() + 1,
                    allowance,
                    STREAK_OF_A_LOOP,
                    work);
        } else {
            int streak = from.lastThread() == moved.index() && moved.isRunning() ? from.streak + 1 : 0;
            enter(from.child(), number, keepsTurns ? moved.index() : 0, allowance, streak, work);
        }
    }

    private boolean isTooLarge(int number, WorkCounter work) {
        // A state of many threads costs as much as several of few.
        return (long) number * Math.max(Move.LOW_THREADS, machine.threadCount()) >= (long) Move.LOW_THREADS * maxStates
                || (number >= maxStatesWithThreads && harness.startedThreads())
                || machine.undoSize() > MAX_UNDO
                || visits > mostVisits
                || (vectors != null && vectors.comparedPairs > (long) PAIRS_FOR_A_STATE * maxStates)
                || work.searchSteps() > lastStep
                || ((number & 0xFFF) == 0 && harness.isOverfull());
    }

    private void enter(PathNode node, int number, int firstThread, int allowance, int streak, WorkCounter work) {
        Failure failure = harness.inspect();
        failure = failure == null && inspection != null ? inspection.get() : failure;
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
        inPlace = vectors == null;
        if (vectors != null) {
            vectors.plan(node, work);
        }
    }

    @NotInlined
    private void leave(PathNode node) {
        PathNode parent = node.parent;
        if (components.beginsWith(node.number)) {
            if (components.isAtRest() && !machine.assumptions().isStale()) {
                machine.undo(node.mark);
                if (!node.letTimePass && harness.timeMove() >= 0) {
                    node.letTimePass = true;
                    node.addMove(harness.timeMove());
                    inPlace = true;
                    return;
                }
                Failure failure = harness.atRest();
                witness = failure == null ? null : new Witness(failure, node.schedule(), true);
                components.gather(harness.restFuture());
            }
            components.close();
            if (parent != null) {
                noteSearched(parent, node.number);
                components.link(
                        node.number, parent.event(parent.current), Move.isOptional(parent.move(parent.current)));
            }
        }
        last = parent;
        inPlace = false;
    }
}
