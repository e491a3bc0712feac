package dev.heddle.internal.model.sampling;

import dev.heddle.internal.model.harness.Harness;
import dev.heddle.internal.model.harness.Idleness;
import dev.heddle.internal.model.harness.Move;
import dev.heddle.internal.model.search.CallLimits;
import dev.heddle.internal.model.search.DepthFirstSearch;
import dev.heddle.internal.model.search.Witness;
import dev.heddle.internal.model.search.WorkCounter;
import dev.heddle.internal.result.Failure;
import dev.heddle.internal.util.IntList;
import dev.heddle.vm.internal.GuestThread;
import dev.heddle.vm.internal.Machine;
import dev.heddle.vm.internal.Wait;
import java.util.Objects;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/**
 * Makes whole runs of a harness, each as a scheduler chooses. It keeps no states, so a run may be long. Now and then it searches
 * a little way on from where it is, which shows if the threads have come to rest while spinning.
 */
final class RunMaker {
    /** How a run came to an end. */
    enum Ending {
        ENDED,
        FAILED,
        /** It had taken as many steps as it may. */
        TOO_LONG,
        /** The machine has learned that its steps were too long, so the run must be made again. */
        STALE
    }

    private static final int FIRST_CHECKPOINT = 2_048;

    /** Once the test itself is over, threads in the background get at least so many steps. */
    private static final int GRACE = 8_192;

    /** However busy the threads are, a long sleep or time-out ends after so many steps. */
    private static final int STEPS_OF_A_SLEEP = 100_000;

    private static final int STEPS_OF_A_TIME_OUT = 4_000_000;

    /** So many rounds of a loop that no other thread can see count as a step. */
    private static final int LOOPS_IN_A_STEP = 16;

    private static final int LOOPS_OF_A_SPIN = 1_000;
    private static final int FEWEST_STATES = 64;
    private static final int MOST_STATES = 50_000;
    private static final int SHORTEST_SLICE = 32;

    /** A thread that has nested this many calls in one turn may be spinning by recursion. */
    private static final int MOST_NESTED = 512;

    final Harness harness;

    /** The moves of the last run. */
    Turns turns = new Turns();

    /** The accesses that the last run made within longer steps, as the last thread does. Beside others, each could be a step. */
    long mergedAccesses;

    /** If set, hears where threads stand. */
    @Nullable
    Sites sites;

    /** If set, now and then draws a move that need not happen, such as a spurious wake-up. */
    @Nullable
    Random whims;

    private final Machine machine;
    private final DepthFirstSearch probe;
    private final SpinDetector spins;
    private final IntList moves = new IntList();
    private @Nullable Witness witness;
    private GuestThread last;
    private long turn;
    private int depthAtStart;
    private long slice;

    RunMaker(Harness harness) {
        this.harness = harness;
        this.machine = harness.machine;
        probe = new DepthFirstSearch(harness, 0);
        spins = new SpinDetector(machine);
        last = machine.thread(0);
    }

    /** Of a run that failed. */
    Witness witness() {
        return Objects.requireNonNull(witness);
    }

    /** The thread that moved last. */
    GuestThread last() {
        return last;
    }

    /**
     * Makes one run from the first state, which the harness must be in.
     *
     * @param patience the steps after which a thread gives way in any case. After a few times as many, the run turns fair
     */
    Ending run(Scheduler given, long patience, long mostSteps, WorkCounter work) {
        turns = new Turns();
        mergedAccesses = 0;
        turn = 0;
        slice = patience;
        Scheduler scheduler = given;
        long checkpoint = FIRST_CHECKPOINT;
        long nextGlance = GRACE;
        long lastProgress = 0;
        long stalls = 0;
        long stallsToProbe = 4;
        boolean wasOver = false;
        boolean isFair = false;
        for (long step = 0; step < mostSteps; ) {
            work.step();
            int move = choose(scheduler, wasOver);
            if (move == Scheduler.NONE) {
                return end(harness.atRest(), true);
            }
            long loopsBefore = machine.thread(Move.thread(move)).loops();
            Failure failure = make(move, scheduler);
            long extra =
                    last.wasCutShort() ? Math.max(LOOPS_OF_A_SPIN, last.loops() - loopsBefore) / LOOPS_IN_A_STEP : 0;
            work.steps += extra;
            step += 1 + extra;
            if (failure != null) {
                return end(failure, false);
            }
            stalls += watchTurn(scheduler) ? 1 : 0;
            if (step >= 4 * patience && !isFair) {
                isFair = true;
                scheduler = new RandomWalk(harness, new Random(step), 8);
            }
            if (!wasOver && step >= nextGlance) {
                // Beside a daemon that never rests, a long run would otherwise go on for several times its length.
                wasOver = harness.isOver();
                checkpoint = wasOver ? Math.min(checkpoint, step + GRACE) : checkpoint;
                nextGlance = step + FIRST_CHECKPOINT;
            }
            if (step >= checkpoint || stalls > stallsToProbe * machine.threadCount()) {
                if (passTimeIfDue(step - lastProgress)) {
                    lastProgress = step;
                    stalls = 0;
                    checkpoint = step + FIRST_CHECKPOINT;
                    continue;
                }
                Ending ending = lookAhead(step, work);
                if (ending != null || (wasOver && step >= GRACE && harness.isOver())) {
                    return ending != null ? ending : Ending.ENDED;
                }
                wasOver = harness.isOver();
                checkpoint += step >= checkpoint ? Math.max(FIRST_CHECKPOINT, step - lastProgress) : 0;
                stallsToProbe *= stalls > stallsToProbe * machine.threadCount() ? 4 : 1;
            }
        }
        return Ending.TOO_LONG;
    }

    private int choose(Scheduler scheduler, boolean wasOver) {
        if (whims != null ? whims.nextInt(8 * machine.threadCount()) == 0 : wasOver && turn == 1) {
            listMoves();
            for (int i = 0; i < moves.size(); i++) {
                if (Move.isOptional(moves.get(i)) && (whims == null || whims.nextBoolean())) {
                    return moves.get(i);
                }
            }
        }
        int move = scheduler.next();
        if (move == Scheduler.NONE) {
            listMoves();
            for (int i = 0; i < moves.size() && move == Scheduler.NONE; i++) {
                move = Move.isOptional(moves.get(i)) ? move : moves.get(i);
            }
        }
        return move;
    }

    private void listMoves() {
        moves.truncate(0);
        harness.addMoves(moves, last.index() + 1);
    }

    private @Nullable Failure make(int move, Scheduler scheduler) {
        GuestThread thread = machine.thread(Move.thread(move));
        if (thread != last || turn == 0) {
            last = thread;
            turn = 0;
            depthAtStart = thread.depth();
        }
        turn++;
        turns.add(move, 1);
        Failure failure = harness.apply(move);
        if (failure != null) {
            return failure;
        }
        mergedAccesses += Math.max(0, machine.footprint().accesses() - 1);
        scheduler.stepped(thread);
        if (sites != null) {
            sites.add(thread.site(), thread.index());
        }
        CallLimits.check(machine, thread);
        return harness.inspect();
    }

    /** Has the thread give way if it should, and says whether it was spinning. */
    private boolean watchTurn(Scheduler scheduler) {
        SpinDetector.Finding finding = last.isRunning() ? spins.after(last, turn) : SpinDetector.Finding.NOTHING;
        boolean isSpin = finding == SpinDetector.Finding.SPIN || last.wasCutShort();
        if (isSpin
                || turn >= slice
                || last.depth() > depthAtStart + MOST_NESTED
                || (finding == SpinDetector.Finding.LOOP && scheduler.isImpatient())) {
            slice = turn >= slice ? Math.max(SHORTEST_SLICE, slice / 2) : slice;
            turn = 0;
            scheduler.giveWay(last);
        }
        return isSpin;
    }

    /** Time passes if the threads only spin. Steps take time too, so a sleep also ends beside a thread that works without end. */
    private boolean passTimeIfDue(long busySteps) {
        int move = harness.timeMove();
        if (move < 0 || harness.isOver()) {
            return false;
        }
        boolean sleeps = machine.thread(Move.thread(move)).waitKind() == Wait.SLEEP;
        if (busySteps < (sleeps ? STEPS_OF_A_SLEEP : STEPS_OF_A_TIME_OUT) && !Idleness.holds(harness)) {
            return false;
        }
        turns.add(move, 1);
        harness.apply(move);
        return true;
    }

    /** Searches on from here, at a cost in proportion to the run so far. Null if that settles nothing. */
    private @Nullable Ending lookAhead(long steps, WorkCounter work) {
        if (!machine.assumptions().isStale()) {
            probe.mostVisits = probe.visits + Math.max(steps, 32 * FEWEST_STATES);
            probe.runFromHere((int) Math.min(MOST_STATES, FEWEST_STATES + steps / 64), work);
        }
        Witness found = probe.witness;
        if (machine.assumptions().isStale()) {
            return Ending.STALE;
        }
        if (found == null) {
            return probe.cut == null ? Ending.ENDED : null;
        }
        for (int move : found.schedule()) {
            turns.add(move, 1);
        }
        return end(found.failure(), found.atRest());
    }

    private Ending end(@Nullable Failure failure, boolean atRest) {
        if (failure == null) {
            return Ending.ENDED;
        }
        witness = new Witness(failure, turns.toSchedule(), atRest);
        return machine.assumptions().isStale() ? Ending.STALE : Ending.FAILED;
    }
}
