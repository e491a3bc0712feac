package dev.heddle.vm.internal.exec;

import static org.objectweb.asm.Opcodes.L2D;
import static org.objectweb.asm.Opcodes.L2F;
import static org.objectweb.asm.Opcodes.L2I;
import static org.objectweb.asm.Opcodes.LADD;
import static org.objectweb.asm.Opcodes.LAND;
import static org.objectweb.asm.Opcodes.LDIV;
import static org.objectweb.asm.Opcodes.LMUL;
import static org.objectweb.asm.Opcodes.LNEG;
import static org.objectweb.asm.Opcodes.LOR;
import static org.objectweb.asm.Opcodes.LREM;
import static org.objectweb.asm.Opcodes.LSHL;
import static org.objectweb.asm.Opcodes.LSHR;
import static org.objectweb.asm.Opcodes.LSUB;
import static org.objectweb.asm.Opcodes.LUSHR;
import static org.objectweb.asm.Opcodes.LXOR;

import dev.heddle.vm.internal.Action;
import dev.heddle.vm.internal.Caveats;
import dev.heddle.vm.internal.Frame;
import dev.heddle.vm.internal.Origin;
import dev.heddle.vm.internal.TimeText;
import dev.heddle.vm.internal.Wait;
import dev.heddle.vm.internal.code.VmField;
import dev.heddle.vm.internal.heap.Timestamps;
import dev.heddle.vm.internal.standins.WorldState;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Virtual time. It passes only when a sleep or a timed wait runs out, when a loop waits for nothing but the clock, and when the
 * test lets it. It may jump to a deadline while other threads could move, so long as all such jumps together stay short of a
 * <i>long</i> time-out. Past that, it moves only when no thread can get on, and then to the earliest deadline.
 */
public final class Clock {
    private static final long LATEST = Long.MAX_VALUE / 2;

    /** Beside a long time-out, so many short ones may expire early. More would use its time up, and add only states. */
    private static final int MOST_EARLY_JUMPS = 8;

    /** Closing an executor waits for a day at a time, until it has ended. Such a time-out changes nothing. */
    private static final long WAIT_OF_CLOSE = 86_400_000_000_000L;

    final ClockLoops loops;

    /** Null until the guest reads a clock, or begins a wait whose length can matter. */
    @Nullable
    Timeline timeline;

    /** Whether a mark holds the timeline. */
    boolean isShared;

    /** Whether the harness has a call to start. */
    BooleanSupplier hasWaitingCall = () -> false;

    private final BytecodeMachine machine;
    private long longNanos = Long.MAX_VALUE;
    private @Nullable VmField field;

    Clock(BytecodeMachine machine) {
        this.machine = machine;
        loops = new ClockLoops(machine, this);
    }

    /** Time-outs of at least this length expire only when no thread can get on. */
    public void setLongNanos(long nanos) {
        longNanos = nanos;
    }

    public boolean isLong(long nanos) {
        return nanos >= longNanos;
    }

    /** Whether the lengths of waits can matter. Until they can, a short one takes no time. */
    public boolean isRunning() {
        return timeline != null || machine.locations.isObserved(Observable.CLOCK);
    }

    Timeline edit() {
        Timeline current = timeline;
        if (current == null) {
            observe(Observable.CLOCK);
        }
        current = current == null ? new Timeline() : isShared ? current.copy() : current;
        timeline = current;
        isShared = false;
        return current;
    }

    private void observe(Observable what) {
        if (!machine.visibility.isSequential()) {
            machine.locations.observe(what);
        }
    }

    /** Whether a reading may be part of this step. The clock is one variable, which is constant until it moves. */
    public boolean admit() {
        return machine.visibility.admitClock(holder(), cell(), true);
    }

    private VmField cell() {
        if (field == null) {
            field = machine.heap.program.classOf(WorldState.class).statics().field("clock");
        }
        return field;
    }

    private int holder() {
        return machine.heap.imports.statics(cell().owner);
    }

    /** The nanoseconds since the run began, for the running thread. */
    public long read(boolean inMillis) {
        Timeline time = edit();
        time.wasRead = true;
        time.wasReadInMillis |= inMillis;
        forgetLagIfHarmless(time);
        InterpretedThread thread = machine.current();
        loops.noteRead(thread, time);
        ThreadTime own = time.ensure(thread.index);
        own.seen = time.now;
        own.missed = 0;
        return time.now;
    }

    /** The guest has used a reading in a way that a shift of all times would change. */
    public void noteAbsoluteUse() {
        if (timeline == null || !timeline.isAbsolute) {
            edit().isAbsolute = true;
        }
        observe(Observable.ABSOLUTE_TIME);
    }

    boolean isAbsolute(Timeline time) {
        return time.isAbsolute
                || time.now > Timestamps.REACH / 2
                || machine.heap.holdsHostTime
                || machine.locations.isObserved(Observable.ABSOLUTE_TIME);
    }

    /** Comes before an instruction that computes with the top of a stack. Only sums, differences and comparisons survive a shift. */
    void noteArithmetic(int opcode, long[] stack, int sp) {
        boolean isAbsolute = switch (opcode) {
            case LADD ->
                Timestamps.isOne(stack[sp - 2])
                        ? isLostBy(stack[sp - 2], stack[sp - 4])
                        : Timestamps.isOne(stack[sp - 4]) && isLostBy(stack[sp - 4], stack[sp - 2]);
            case LSUB ->
                Timestamps.isOne(stack[sp - 2])
                        ? !Timestamps.areAlike(stack[sp - 4], stack[sp - 2])
                        : Timestamps.isOne(stack[sp - 4]) && isLostBy(stack[sp - 4], -stack[sp - 2]);
            case LMUL, LDIV, LREM, LAND, LOR, LXOR ->
                Timestamps.isOne(stack[sp - 4]) || Timestamps.isOne(stack[sp - 2]);
            case LSHL, LSHR, LUSHR -> Timestamps.isOne(stack[sp - 3]);
            case LNEG, L2I, L2F, L2D -> Timestamps.isOne(stack[sp - 2]);
            default -> false;
        };
        if (isAbsolute) {
            noteAbsoluteUse();
        }
    }

    /** Whether a sum can no longer be told for a timestamp, as when it counts from an epoch of the program's own. */
    private static boolean isLostBy(long timestamp, long offset) {
        return Timestamps.isOne(offset) || !Timestamps.areAlike(timestamp, timestamp + offset);
    }

    /** The test lets time pass. */
    public void pass(long nanos) {
        noteAbsoluteUse();
        moveTo(after(nanos));
        machine.traceTime(Action.TIME_PASSES, nanos, false);
    }

    /** For a sleep that needs no step of its own. */
    public void skip(long nanos) {
        if (timeline != null) {
            moveTo(after(nanos));
        }
    }

    private long after(long nanos) {
        long now = timeline == null ? 0 : timeline.now;
        return nanos < LATEST - now ? now + nanos : LATEST;
    }

    void moveTo(long moment) {
        Timeline time = edit();
        if (moment <= time.now) {
            return;
        }
        machine.visibility.noteClockMoved(holder(), cell());
        time.now = moment;
        for (ThreadTime each : time.threads) {
            if (each != null) {
                each.missed++;
                each.wanted = ThreadTime.NEVER;
            }
        }
    }

    /** A thread stands before a timed wait. Asking again changes nothing. */
    void beginWait(InterpretedThread thread, long nanos) {
        if (isRunning() || isLong(nanos)) {
            Timeline time = edit();
            forgetLagIfHarmless(time);
            machine.visibility.admitClock(holder(), cell(), false);
            ThreadTime own = time.ensure(thread.index);
            ClockLoops.forget(own);
            if (own.deadline == ThreadTime.NEVER) {
                own.deadline = after(nanos);
                own.timeout = nanos;
                own.isRetried = nanos == WAIT_OF_CLOSE && isClosingExecutor();
            }
        }
    }

    private boolean isClosingExecutor() {
        for (Frame frame : machine.stackOfCurrent()) {
            if (frame.origin() != Origin.JDK) {
                return false;
            }
            if (frame.method().equals("close") && frame.className().startsWith("java.util.concurrent.")) {
                return true;
            }
        }
        return false;
    }

    /** The running thread's timed wait is over. Returns whether it ran out while another thread could have moved. */
    boolean endWait(InterpretedThread thread, boolean expired) {
        ThreadTime known = timeline == null ? null : timeline.of(thread.index);
        if (known == null || known.deadline == ThreadTime.NEVER) {
            return expired && othersCanMove(thread);
        }
        Timeline time = edit();
        long deadline = known.deadline;
        boolean isEarly = expired && jumpTo(thread, time, deadline);
        time.ensure(thread.index).deadline = ThreadTime.NEVER;
        return isEarly;
    }

    /** Moves the clock for a thread, and keeps account if that passes others over. Returns whether it does. */
    boolean jumpTo(InterpretedThread thread, Timeline time, long moment) {
        boolean isEarly = !isNext(thread, time, moment);
        if (longNanos != Long.MAX_VALUE && isEarly && moment > time.now && keepsTime(time)) {
            time.lag += moment - time.now;
            time.earlyJumps += hasLongWait(time, thread) ? 1 : 0;
        } else if (!isEarly && !hasLongWait(time, null) && isAbsolute(time)) {
            time.lag = 0;
        }
        moveTo(moment);
        return isEarly;
    }

    /** Whether nothing can happen before a moment that a thread waits for. */
    boolean isNext(InterpretedThread thread, Timeline time, long moment) {
        return machine.visibility.isSequential() || (moment <= earliest(time, thread) && !othersCanMove(thread));
    }

    /** The first moment still to come that a thread other than one waits for. */
    long earliest(Timeline time, @Nullable InterpretedThread except) {
        long first = ThreadTime.NEVER;
        for (int index = 0; index < time.threads.length; index++) {
            ThreadTime each = time.threads[index];
            if (each != null && each.due() > time.now && machine.thread(index) != except) {
                first = Math.min(first, each.due());
            }
        }
        return first;
    }

    boolean othersCanMove(InterpretedThread thread) {
        for (int index = 0; index < machine.threadCount(); index++) {
            InterpretedThread other = machine.thread(index);
            if (other != thread && other.isRunning() && (machine.waits.isReady(other) || isOverdue(other))) {
                return true;
            }
        }
        return hasWaitingCall.getAsBoolean();
    }

    private boolean isOverdue(InterpretedThread thread) {
        return timeline != null && deadlineOf(thread) <= timeline.now && machine.waits.mayTimeOut(thread);
    }

    long deadlineOf(InterpretedThread thread) {
        ThreadTime own = timeline == null ? null : timeline.of(thread.index);
        return own == null ? ThreadTime.NEVER : own.deadline;
    }

    /** Whether a thread's timed wait may run out whatever the others can do. */
    boolean mayExpire(InterpretedThread thread) {
        long deadline = deadlineOf(thread);
        return timeline == null || deadline == ThreadTime.NEVER || mayJump(timeline, deadline);
    }

    boolean mayJump(Timeline time, long moment) {
        return longNanos == Long.MAX_VALUE
                || moment <= time.now
                || (moment - time.now < longNanos - time.lag && time.earlyJumps < MOST_EARLY_JUMPS);
    }

    /** Whether no other wait runs out before a thread's. */
    boolean expiresFirst(InterpretedThread thread) {
        boolean isFirst = true;
        for (int index = 0; timeline != null && index < timeline.threads.length; index++) {
            InterpretedThread other = machine.thread(index);
            isFirst &= timeline.threads[index] == null
                    || deadlineOf(other) >= deadlineOf(thread)
                    || !machine.waits.mayTimeOut(other);
        }
        return isFirst;
    }

    /** The index of the thread whose moment comes first among those still to come, or -1. */
    int nextDue() {
        long first = timeline == null ? ThreadTime.NEVER : earliest(timeline, null);
        for (int index = 0; timeline != null && first != ThreadTime.NEVER; index++) {
            ThreadTime each = timeline.threads[index];
            if (each != null && each.due() == first) {
                return index;
            }
        }
        return -1;
    }

    /** No thread can get on, so the clock moves to the next moment that one waits for. */
    void passIdleTime() {
        Timeline time = edit();
        long before = time.now;
        moveTo(earliest(time, null));
        machine.traceTime(Action.TIME_PASSES, time.now - before, false);
    }

    private void forgetLagIfHarmless(Timeline time) {
        if (time.lag > 0 && !keepsTime(time)) {
            time.lag = 0;
            time.earlyJumps = 0;
        }
    }

    /** Whether anything could tell that much time has passed: a stored timestamp, a moment gone by, or a distant deadline. */
    private boolean keepsTime(Timeline time) {
        boolean keeps = isAbsolute(time) || hasLongWait(time, null);
        for (int index = 0; !keeps && index < time.threads.length; index++) {
            ThreadTime each = time.threads[index];
            for (long stamp : each == null ? new long[0] : machine.timestampsOf(index)) {
                keeps |= each != null && Timestamps.elapsedAt(stamp) <= each.seen;
            }
        }
        return keeps;
    }

    private boolean hasLongWait(Timeline time, @Nullable InterpretedThread except) {
        for (int index = 0; index < time.threads.length; index++) {
            ThreadTime each = time.threads[index];
            if (each == null || machine.thread(index) == except) {
                continue;
            }
            if (each.deadline != ThreadTime.NEVER && isLong(each.timeout)) {
                return true;
            }
            for (long stamp : machine.timestampsOf(index)) {
                if (isLong(Timestamps.elapsedAt(stamp) - each.seen + time.lag)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Comes before a step, if there is a timeline. */
    void beginStep(InterpretedThread thread, Timeline time) {
        for (int index = 0; longNanos != Long.MAX_VALUE && index < time.threads.length; index++) {
            ThreadTime each = time.threads[index];
            if (each != null
                    && index != thread.index
                    && each.due() != ThreadTime.NEVER
                    && !mayJump(time, each.due())
                    && !machine.visibility.isSequential()) {
                noteHeldBack(machine.thread(index), each);
            }
        }
        loops.beginStep(thread, time);
    }

    private void noteHeldBack(InterpretedThread thread, ThreadTime time) {
        Caveats caveats = machine.assumptions.caveats();
        boolean spins = time.deadline == ThreadTime.NEVER;
        if (!caveats.heldTimeBack() && (spins || !(time.isRetried || machine.waits.isReady(thread)))) {
            String what = spins
                    ? "the end of a loop that waits for the clock"
                    : (thread.waitKind() == Wait.SLEEP ? "the end of a sleep of " : "a time-out of ")
                            + TimeText.of(time.timeout);
            caveats.noteTimeHeldBack(
                    what + Frame.placeIn(machine.stackOf(thread))
                            + " was held back while other threads could run; raise longTimeouts (--long-timeouts) above it to explore that too");
        }
    }

    /** Comes after a step. Takes the call's result, if it has ended. */
    void endStep(InterpretedThread thread, long result) {
        if (machine.heap.storedTime || Timestamps.isOne(result)) {
            machine.heap.storedTime = false;
            noteAbsoluteUse();
        }
        loops.endStep(thread);
        if (!thread.isRunning() && timeline != null && timeline.of(thread.index) != null) {
            edit().threads[thread.index] = null;
        }
    }
}
