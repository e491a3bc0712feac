package dev.heddle.vm.internal.exec;

import dev.heddle.vm.internal.Action;
import dev.heddle.vm.internal.Hasher;
import dev.heddle.vm.internal.heap.Heap;
import dev.heddle.vm.internal.heap.Timestamps;
import org.jspecify.annotations.Nullable;

/**
 * Lets time pass for loops that wait for nothing else. A thread is in one if it reads the clock in the same state three times,
 * having read the same values and changed nothing in between. Reading the clock often does not move it.
 */
final class ClockLoops {
    /** A loop that also counts or works is never in the same state. After so many readings, each takes longer than the last. */
    private static final int FREE_READS = 2_000;

    private static final int FIRST_WATCHED = 2;
    private static final int LONGEST_PERIOD = 16;
    private static final int MOST_DOUBLINGS = 26;

    /** Whether the running thread's visible reads add to its trail. */
    boolean watches;

    private final BytecodeMachine machine;
    private final Heap heap;
    private final Clock clock;
    private long trail;

    ClockLoops(BytecodeMachine machine, Clock clock) {
        this.machine = machine;
        this.heap = machine.heap;
        this.clock = clock;
    }

    static void forget(ThreadTime time) {
        time.reads = 0;
        time.age = 0;
        time.repeated = false;
        time.anchorTop = 0;
    }

    void beginStep(InterpretedThread thread, Timeline time) {
        ThreadTime own = time.of(thread.index);
        watch(own);
        if (own != null && own.deadline != ThreadTime.NEVER && !machine.waits.isReady(thread)) {
            oversleepIfPolling(thread, time, own.deadline);
        }
    }

    private void watch(@Nullable ThreadTime own) {
        watches = own != null && own.anchorTop != 0;
        heap.watchedBelow = own == null ? 0 : own.anchorTop;
        heap.churn = own == null ? 0 : own.churn;
        trail = own == null ? 0 : own.trail;
    }

    void noteAccess(int cell, long value) {
        trail = Hasher.scramble(trail + Hasher.highTerm(cell, value));
    }

    void endStep(InterpretedThread thread) {
        if (watches) {
            ThreadTime own = clock.edit().ensure(thread.index);
            own.churn = heap.churn;
            own.trail = trail;
            watch(null);
        }
    }

    void noteRead(InterpretedThread thread, Timeline time) {
        ThreadTime own = time.ensure(thread.index);
        if (++own.reads > FREE_READS) {
            // So n readings take about n * n nanoseconds.
            pass(thread, time, time.now + 2L * own.reads);
        } else if (own.reads >= FIRST_WATCHED && repeats(own)) {
            forget(own);
            watch(own);
            pass(thread, time, goal(thread, time, own));
        }
    }

    /** Brent's algorithm, over the thread's readings. */
    private boolean repeats(ThreadTime own) {
        long state = machine.exactStateOfCurrent();
        boolean isSame = own.anchorTop != 0 && state == own.anchor && heap.churn == 0;
        if (isSame && own.repeated && trail == own.lastTrail) {
            return true;
        }
        own.age++;
        if (isSame || own.anchorTop == 0 || own.age >= Math.min(LONGEST_PERIOD, Integer.highestOneBit(own.reads))) {
            own.repeated = isSame;
            own.lastTrail = trail;
            own.anchor = state;
            own.anchorTop = heap.top();
            own.age = 0;
            own.churn = 0;
            own.trail = 0;
            watch(own);
        }
        return false;
    }

    /** The nearest deadline that the thread holds. If it holds none, the strides double. */
    private long goal(InterpretedThread thread, Timeline time, ThreadTime own) {
        long nearest = nearestStamp(thread, time.now);
        if (nearest != ThreadTime.NEVER) {
            return nearest;
        }
        own.doublings = own.strideSite == thread.site() ? Math.min(MOST_DOUBLINGS, own.doublings + 1) : 0;
        own.strideSite = thread.site();
        return time.now + (Timestamps.NANOS_A_MILLI << own.doublings);
    }

    private long nearestStamp(InterpretedThread thread, long after) {
        long nearest = ThreadTime.NEVER;
        for (long stamp : machine.timestampsOf(thread.index)) {
            nearest = Timestamps.elapsedAt(stamp) > after ? Math.min(nearest, Timestamps.elapsedAt(stamp)) : nearest;
        }
        return nearest;
    }

    private void pass(InterpretedThread thread, Timeline time, long goal) {
        long before = time.now;
        long moment = clock.mayJump(time, goal) ? goal : Math.min(goal, clock.earliest(time, thread));
        if (clock.mayJump(time, moment) || clock.isNext(thread, time, moment)) {
            machine.traceTime(Action.TIME_PASSES, moment - before, clock.jumpTo(thread, time, moment));
        } else {
            ThreadTime own = time.ensure(thread.index);
            own.wanted = Math.min(own.wanted, goal);
            own.doublings = Math.max(0, own.doublings - 1);
        }
    }

    /** A wait that ran out with nothing else to do, and changed nothing, need not be repeated until the next deadline. */
    private void oversleepIfPolling(InterpretedThread thread, Timeline time, long deadline) {
        long next = Math.min(clock.earliest(time, thread), nearestStamp(thread, deadline));
        if (next != ThreadTime.NEVER && next > deadline && deadline > time.now && !clock.othersCanMove(thread)) {
            long state = machine.timelessState();
            if (state == time.lastIdleState) {
                clock.edit().ensure(thread.index).deadline = next;
            }
            clock.edit().lastIdleState = state;
        }
    }
}
