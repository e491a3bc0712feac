package dev.heddle.internal.model.harness;

import dev.heddle.internal.util.StateTable;
import dev.heddle.vm.internal.Footprint;
import dev.heddle.vm.internal.GuestThread;
import dev.heddle.vm.internal.Inspector;
import dev.heddle.vm.internal.Machine;
import dev.heddle.vm.internal.Scope;
import dev.heddle.vm.internal.SequentialRunner;
import dev.heddle.vm.internal.Wait;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntUnaryOperator;

/** Runs one thread by itself, through all its time-outs, to see whether it ends, and where it would first wait for others. */
final class SoloRun {
    /** After so many steps, a thread is no longer watched, and takes a few steps of many loops each. */
    private static final int WATCHED_STEPS = 3_000;

    private static final int LONG_STEPS = 24;
    private static final int MOST_STEPS_TO_UNLOCK = 200;
    private static final int NOWHERE = -1;

    enum Ending {
        ENDED,
        /** It waits with no time-out, or has come back to a state. */
        WAITS,
        /** It goes on without repeating a state, as a loop that counts its rounds does. */
        RUNS_ON
    }

    private final Machine machine;
    private final Inspector inspector;
    private final GuestThread thread;
    private final IntUnaryOperator chooser;

    /** For each place and cell read since the last write, how many such pairs were known when it was last read. */
    private final Map<Long, Integer> reads = new HashMap<>();

    private int timedWait = NOWHERE;
    private int polling = NOWHERE;
    private boolean wrote;
    private boolean wroteBeforePause;

    /** The chooser takes a number of options, and gives one. */
    SoloRun(Fixture fixture, GuestThread thread, IntUnaryOperator chooser) {
        this.machine = fixture.machine;
        this.inspector = fixture.inspector;
        this.thread = thread;
        this.chooser = chooser;
    }

    Ending run() {
        StateTable seen = new StateTable();
        seen.numberOf(machine.fingerprint());
        for (int steps = 0;
                steps < WATCHED_STEPS + LONG_STEPS
                        || (!hasPaused() && thread.loops() < SequentialRunner.MAX_LOOPS && steps < 100 * WATCHED_STEPS);
                steps++) {
            boolean timesOut = machine.options(thread) == 0 && !letHolderLeave();
            if (timesOut) {
                if (!machine.mayTimeOut(thread)) {
                    return Ending.WAITS;
                }
                if (steps > 0 && timedWait == NOWHERE) {
                    wroteBeforePause = wrote;
                    timedWait = machine.mark();
                }
            }
            // Beside other threads, the machine would keep account of each early time-out, and no state would repeat.
            Scope scope = steps >= WATCHED_STEPS ? Scope.SEQUENTIAL : timesOut ? Scope.PROBING : Scope.CONCURRENT;
            if (machine.step(thread, option(thread), scope)) {
                return Ending.ENDED;
            }
            watchAccess();
            int known = seen.size();
            if (seen.numberOf(machine.fingerprint()) < known) {
                return endsInTime() ? Ending.ENDED : Ending.WAITS;
            }
        }
        if (!hasPaused()) {
            throw SequentialRunner.endless(machine, thread);
        }
        return Ending.RUNS_ON;
    }

    /** The clock stands still for a loop that watches it while other calls wait, so this tries whether time is all that it lacks. */
    private boolean endsInTime() {
        if (machine.nextDue() < 0 || thread.isTimed()) {
            return false;
        }
        int spinning = machine.mark();
        for (int steps = 0; steps < LONG_STEPS && machine.options(thread) > 0; steps++) {
            if (machine.nextDue() >= 0) {
                machine.passIdleTime(machine.thread(machine.nextDue()), Scope.SEQUENTIAL);
            }
            if (machine.step(thread, 0, Scope.SEQUENTIAL)) {
                polling = hasPaused() ? polling : spinning;
                return true;
            }
            if (machine.nextDue() != thread.index() && steps > 0 && thread.wasCutShort()) {
                break;
            }
        }
        machine.release(spinning);
        return false;
    }

    /** Only which waiter a notification wakes is tried in every way. A weak compare-and-set succeeds, and a draw is the least. */
    private int option(GuestThread mover) {
        int options = machine.options(mover);
        int notifiable = 0;
        for (int index = 0; options > 1 && index < machine.threadCount(); index++) {
            notifiable += machine.thread(index).waitKind() == Wait.NOTIFY ? 1 : 0;
        }
        return notifiable >= options && options > 1 ? chooser.applyAsInt(options) : 0;
    }

    /** A call that polls under a lock may have been left holding it. */
    private boolean letHolderLeave() {
        for (int steps = 0; steps < MOST_STEPS_TO_UNLOCK && machine.options(thread) == 0; steps++) {
            int holder = thread.waitKind() == Wait.JOIN ? -1 : inspector.blockerOf(thread);
            if (holder < 0 || machine.options(machine.thread(holder)) == 0) {
                break;
            }
            int before = machine.mark();
            if (machine.step(machine.thread(holder), 0, Scope.CONCURRENT)) {
                machine.undo(before);
                break;
            }
        }
        return machine.options(thread) > 0;
    }

    /** A thread polls when it reads a cell again, and has neither written nor read anything new since. */
    private void watchAccess() {
        Footprint last = machine.footprint();
        if (last.firstCell() == 0) {
            return;
        }
        if (last.firstAccessWrites()) {
            wrote = true;
            reads.clear();
            return;
        }
        long read = (long) thread.place() << 32 ^ last.firstCell();
        Integer knownThen = reads.get(read);
        if (knownThen != null && knownThen == reads.size() && !hasPaused()) {
            wroteBeforePause = wrote;
            polling = machine.mark();
        }
        reads.put(read, reads.size() + (knownThen == null ? 1 : 0));
    }

    /** Whether the run went through a timed wait or a loop that polls, where a partner could have come. */
    boolean hasPaused() {
        return timedWait != NOWHERE || polling != NOWHERE;
    }

    boolean wrote() {
        return wrote;
    }

    boolean wroteBeforePause() {
        return wroteBeforePause;
    }

    void backToPause() {
        machine.undo(timedWait != NOWHERE ? timedWait : polling);
    }
}
