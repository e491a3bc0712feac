package dev.heddle.internal.model.harness;

import dev.heddle.internal.result.Failure;
import dev.heddle.internal.result.FailureKind;
import dev.heddle.internal.util.IntList;
import dev.heddle.vm.internal.GuestThread;
import dev.heddle.vm.internal.Inspector;
import dev.heddle.vm.internal.Machine;
import dev.heddle.vm.internal.Orderings;
import dev.heddle.vm.internal.Reduction;
import dev.heddle.vm.internal.Scope;
import dev.heddle.vm.internal.Wait;
import dev.heddle.vm.internal.jit.NotInlined;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * A test as a system of states and moves. All of its state lives in the machine, in the threads' tags and the note, so
 * that the machine's undo and fingerprints cover it.
 */
public abstract class Harness {
    // What the last move did.
    public static final int BEGAN_CALL = 1;
    public static final int ENTERED = 2;
    public static final int FAILED = 4;

    public final Machine machine;
    public final Inspector inspector;

    /** Null under sequential consistency. */
    public final @Nullable Orderings orderings;

    final Fixture fixture;

    /** Set while a run is being written down. */
    @Nullable
    Recorder recorder;

    int effects;
    int event;

    private final boolean lengthensLastThread;
    private final WaitingCalls waitingCalls = new WaitingCalls();
    private long restarts;
    private int ready;
    private int obliged;

    Harness(Fixture fixture) {
        this.fixture = fixture;
        this.machine = fixture.machine;
        this.inspector = fixture.inspector;
        orderings = machine.orderings();
        lengthensLastThread = machine.reductions().has(Reduction.LAST_THREAD);
        machine.watchWaitingCalls(waitingCalls);
    }

    private final class WaitingCalls implements BooleanSupplier, IntPredicate {
        @Override
        public boolean test(int index) {
            return index <= fixture.workers && hasWork(machine.thread(index));
        }

        @Override
        public boolean getAsBoolean() {
            boolean waits = false;
            for (int index = 0; index <= fixture.workers; index++) {
                GuestThread thread = machine.thread(index);
                waits |= !thread.isRunning() && hasWork(thread) && !mayWait(thread) && !mayRest(thread);
            }
            return waits;
        }
    }

    /** Runs what comes before the search, and ends with {@link #markReady()}. */
    public abstract @Nullable Failure setUp();

    /** Whether an idle thread has another move to make. */
    abstract boolean hasWork(GuestThread thread);

    /** How many ways an idle thread with work has to go on. {@link #move} gets the one chosen as its option. */
    int choices(GuestThread thread) {
        return 1;
    }

    /** Makes a move of one of the harness's own threads. */
    abstract @Nullable Failure move(GuestThread thread, int option);

    /** Judges a state from which no run leads on: every thread has ended, is blocked, or spins. It may change the state. */
    public abstract @Nullable Failure atRest();

    /** Judges a state that has just been reached for the first time. */
    public @Nullable Failure inspect() {
        return null;
    }

    /** Records futures until the next restart, if the note stands for a history whose futures can be told. */
    public @Nullable Futures recordFutures(Runnable watch) {
        return null;
    }

    /** The last move as an event of the history. */
    public final int lastEvent() {
        return event;
    }

    /** What the last {@link #atRest()} that found no failure added to the history. */
    public int restFuture() {
        return Futures.NOTHING;
    }

    /** Whether what a run may still do depends on the order of calls before, and not on the machine's state alone. */
    public boolean hasHistory() {
        return true;
    }

    /** Facts about the state, for properties that are decided on the whole graph. */
    public long label() {
        return 0;
    }

    /** Whether what the harness remembers beside the states has outgrown its part of the JVM's memory. */
    public boolean isOverfull() {
        return false;
    }

    /** The index of the operation that the last move was part of. */
    public int lastOperation() {
        return 0;
    }

    /** Whether an idle thread may stay so for ever. */
    boolean mayRest(GuestThread thread) {
        return false;
    }

    /** Whether the run counts as at rest although an idle thread has a call to start. */
    boolean mayWait(GuestThread thread) {
        return false;
    }

    /** Whether a running thread's call may now be interrupted or cancelled. */
    boolean mayGiveUp(GuestThread thread) {
        return false;
    }

    /** Whether a thread waits in Heddle's own continuation, where to wake for no reason would change nothing. */
    boolean isSuspended(GuestThread thread) {
        return false;
    }

    /** Tells a recorder of the calls of the scenario that the run did not get to. */
    void listUnstarted(Recorder into) {}

    final void markReady() {
        ready = machine.mark();
    }

    /** Goes to the first state of the search, with all that has been learned so far. */
    public void restart() {
        restarts++;
        machine.undoSearch(ready);
        machine.beginSearch();
    }

    /**
     * Adds the moves that can be made now.
     *
     * @param first the thread whose moves come first
     */
    @NotInlined
    public final void addMoves(IntList moves, int first) {
        int count = machine.threadCount();
        boolean canMove = false;
        int waiting = 0;
        obliged = 0;
        for (int i = 0, index = first < count ? first : 0; i < count; i++, index = index + 1 == count ? 0 : index + 1) {
            GuestThread thread = machine.thread(index);
            boolean running = thread.isRunning();
            int options = running
                    ? machine.options(thread)
                    : index <= fixture.workers && hasWork(thread) ? choices(thread) : 0;
            for (int option = 0; option < options; option++) {
                // Reading an old value, or being overtaken, is never owed.
                moves.add(Move.of(index, option)
                        | (option > 0 && running && thread.waitKind() == Wait.ACCESS ? Move.OPTIONAL : 0));
            }
            if (options > 0 && !running && mayWait(thread)) {
                waiting = moves.pop() | Move.OPTIONAL;
            } else if (options > 0) {
                canMove = true;
                obliged |= running || !mayRest(thread) ? 1 << index : 0;
            } else if (running && machine.mayWakeSpuriously(thread) && !isSuspended(thread)) {
                moves.add(Move.of(index, 0) | Move.OPTIONAL);
            }
            if (running && mayGiveUp(thread)) {
                moves.add(Move.of(index, GivingUpMoves.OPTION) | Move.OPTIONAL);
            }
        }
        // A call that may wait comes last, so that the first failures found have it interrupt the others whole.
        if (waiting != 0) {
            moves.add(waiting);
        }
        for (int index = 0; !canMove && index < count; index++) {
            if (machine.expiresAtLast(machine.thread(index))) {
                moves.add(Move.of(index, 0));
                obliged |= 1 << index;
            }
        }
    }

    /** How many moves a thread has that it must make sooner or later, leaving long time-outs aside. */
    public final int options(int index) {
        GuestThread thread = machine.thread(index);
        if (thread.isRunning()) {
            return machine.options(thread);
        }
        return index <= fixture.workers && hasWork(thread) && !mayWait(thread) ? choices(thread) : 0;
    }

    /** Whether a thread is one that the guest started, and has ended. */
    public final boolean hasEnded(int index) {
        return index > fixture.workers && !machine.thread(index).isRunning();
    }

    public final boolean startedThreads() {
        return fixture.hasStartedThreads();
    }

    /** Whether the test has had all of its calls, so that only threads that may go on for ever in the background are left. */
    public boolean isOver() {
        boolean over = true;
        for (int index = 0; index <= fixture.workers; index++) {
            over &= !machine.thread(index).isRunning() && options(index) == 0;
        }
        return over;
    }

    /** Fingerprints can be compared only while this stays the same. */
    public final long restarts() {
        return restarts;
    }

    /** Goes back to the first state, knowing nothing of what is visible. */
    public final void forget() {
        machine.assumptions().forget();
        setUp();
    }

    /** As bits, the threads that {@link #addMoves} last found able to move, and not free to stay where they are. */
    public final int obliged() {
        return obliged;
    }

    public final @Nullable Failure apply(int move) {
        GuestThread thread = machine.thread(Move.thread(move));
        effects = 0;
        event = Futures.NOTHING;
        Failure failure;
        if (Move.option(move) == Move.TIME) {
            machine.passIdleTime(thread, Scope.CONCURRENT);
            takeEvents();
            failure = null;
        } else if (thread.index() <= fixture.workers) {
            failure = move(thread, Move.option(move));
        } else {
            failure = step(thread, Move.option(move)) && machine.threw() ? fixture.exception(nameOf(thread)) : null;
        }
        if (orderings != null) {
            failure = failure == null && (effects & ENTERED) != 0 ? enterSection(orderings, thread) : failure;
            orderings.settle(waitingCalls);
        }
        effects |= failure != null ? FAILED : 0;
        return failure;
    }

    /** A lock that excludes but orders nothing protects nothing, so each critical section uses plain data. */
    private @Nullable Failure enterSection(Orderings order, GuestThread thread) {
        if (order.enterSection(thread, writesInSection(thread)) || inspect() != null) {
            return null;
        }
        return new Failure(
                FailureKind.DATA_RACE,
                nameOf(thread) + " enters the critical section, but need not see what the last process wrote there."
                        + " The write that frees the lock must be a release or volatile, and the read that takes it an acquire or volatile.");
    }

    boolean writesInSection(GuestThread thread) {
        return true;
    }

    /** Whether the threads make the calls of an object, whose order is part of its history. */
    boolean ordersCalls() {
        return false;
    }

    /** Whether a thread's call runs while no other call does. */
    boolean isSerial(GuestThread thread) {
        return false;
    }

    /** What the last move did, as flags. */
    public final int effects() {
        return effects;
    }

    /** Steps a thread, and says whether its call ended. */
    final boolean step(GuestThread thread, int option) {
        Orderings order = orderings != null && ordersCalls() && thread.index() <= fixture.workers ? orderings : null;
        if (order != null && thread.steps() == 0) {
            order.beginCall(thread, isSerial(thread));
        }
        boolean ended = machine.step(thread, option, isLast(thread) ? Scope.LAST_THREAD : Scope.CONCURRENT);
        if (order != null && ended) {
            order.endCall(thread, isSerial(thread));
        }
        takeEvents();
        return ended;
    }

    private void takeEvents() {
        if (recorder != null) {
            recorder.takeEvents();
        }
    }

    /** The move that lets time pass up to the next deadline, for when the threads only spin; or -1 if none waits for any. */
    public final int timeMove() {
        int due = machine.nextDue();
        return due < 0 ? -1 : Move.of(due, Move.TIME);
    }

    /** Whether a thread's next step is a longer one, because all others have ended. */
    public final boolean isLast(GuestThread thread) {
        boolean last = lengthensLastThread;
        for (int index = 0; last && index < machine.threadCount(); index++) {
            GuestThread other = machine.thread(index);
            last = other == thread || !(other.isRunning() || (index <= fixture.workers && hasWork(other)));
        }
        return last;
    }

    public final String nameOf(GuestThread thread) {
        return inspector.nameOf(thread);
    }

    public final String nameOf(int thread) {
        return nameOf(machine.thread(thread));
    }

    /** Describes threads that will never go on, given the calls that they are in, if those are known. */
    final Failure stuck(List<GuestThread> threads, List<String> activities, String explanation) {
        List<String> clauses = new ArrayList<>();
        boolean spins = false;
        for (GuestThread thread : threads) {
            boolean moves = machine.options(thread) > 0;
            String activity = activities.isEmpty() ? "" : activities.get(clauses.size());
            int blocker = moves ? -1 : inspector.blockerOf(thread);
            spins |= moves;
            clauses.add(nameOf(thread)
                    + (moves
                            ? " loops for ever"
                            : thread.waitKind() == Wait.NOTIFY ? " is never notified" : " waits for ever")
                    + (activity.isEmpty() ? "" : " in " + activity)
                    + (blocker < 0 ? "" : " for " + nameOf(blocker)));
        }
        return new Failure(
                spins ? FailureKind.LIVELOCK : FailureKind.DEADLOCK,
                String.join(", and ", clauses) + "." + explanation);
    }
}
