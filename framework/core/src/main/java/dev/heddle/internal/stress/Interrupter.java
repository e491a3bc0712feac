package dev.heddle.internal.stress;

import dev.heddle.internal.host.calls.SubjectAction;
import dev.heddle.internal.host.calls.Threw;
import dev.heddle.internal.judge.GaveUp;
import dev.heddle.internal.scenario.PlannedCall;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * Has the threads of a parallel part interrupt the calls that may give up: their own before it starts, and those of the others
 * just before and after it, which is when a wake-up can race with the interrupt. No interrupt outlives its call.
 */
final class Interrupter {
    private static final int SPACING = 32;
    private static final long PATIENCE_NANOS = 100_000;

    // Where a thread stands.
    private static final int OUTSIDE = 0;
    private static final int OPEN = 1;
    private static final int BEING_TOLD = 2;
    private static final int TOLD = 3;

    private final AtomicIntegerArray gates;
    private final AtomicReferenceArray<Thread> threads;

    Interrupter(int threadCount) {
        gates = new AtomicIntegerArray(threadCount * SPACING);
        threads = new AtomicReferenceArray<>(threadCount);
    }

    /** Whether a thread is in a call that has been interrupted. */
    boolean hasTold(int thread) {
        return gates.get(thread * SPACING) == TOLD;
    }

    SubjectAction around(PlannedCall call, SubjectAction action) {
        return subject -> {
            ThreadLocalRandom random = ThreadLocalRandom.current();
            int draw = random.nextInt(8);
            int other = random.nextInt(threads.length() - (threads.length() > 1 ? 1 : 0));
            other += other >= call.thread && threads.length() > 1 ? 1 : 0;
            if (draw < 2) {
                awaitParking(other);
            }
            if (draw % 4 == 0) {
                tell(other);
            }
            Object result = call.operation.mayGiveUp()
                    ? runOpen(call, action, subject, random.nextInt(6) == 0)
                    : action.run(subject);
            if (draw % 4 == 1) {
                tell(other);
            }
            return result;
        };
    }

    private @Nullable Object runOpen(PlannedCall call, SubjectAction action, Object subject, boolean startsTold) {
        int gate = call.thread * SPACING;
        threads.set(call.thread, Thread.currentThread());
        gates.set(gate, OPEN);
        if (startsTold) {
            tell(call.thread);
        }
        Object result = action.run(subject);
        if (gates.compareAndSet(gate, OPEN, OUTSIDE)) {
            return result;
        }
        while (gates.get(gate) == BEING_TOLD) {
            Thread.onSpinWait();
        }
        Thread.interrupted();
        gates.set(gate, OUTSIDE);
        return result instanceof Threw threw && GaveUp.of(call).isShownBy(threw.exception()) ? GaveUp.of(call) : result;
    }

    @SuppressWarnings("ThreadPriorityCheck") // The awaited thread may need this core.
    private void awaitParking(int thread) {
        long deadline = System.nanoTime() + PATIENCE_NANOS;
        while (System.nanoTime() - deadline < 0
                && (gates.get(thread * SPACING) != OPEN || threads.get(thread).getState() == Thread.State.RUNNABLE)) {
            Thread.yield();
        }
    }

    private void tell(int thread) {
        if (gates.compareAndSet(thread * SPACING, OPEN, BEING_TOLD)) {
            threads.get(thread).interrupt();
            gates.set(thread * SPACING, TOLD);
        }
    }
}
