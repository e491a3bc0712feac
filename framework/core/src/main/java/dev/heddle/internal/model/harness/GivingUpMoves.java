package dev.heddle.internal.model.harness;

import dev.heddle.internal.description.ObjectTest;
import dev.heddle.internal.description.Waiting;
import dev.heddle.internal.judge.GaveUp;
import dev.heddle.internal.result.Step;
import dev.heddle.internal.scenario.PlannedCall;
import dev.heddle.vm.internal.GuestThread;
import dev.heddle.vm.internal.Machine;
import org.jspecify.annotations.Nullable;

/** The moves that make a call of a scenario give up. A bit of a worker's tag says that its call has had its one such move. */
final class GivingUpMoves {
    /** The option of such a move, which no choice of the machine's reaches. */
    static final int OPTION = Move.TIME - 1;

    private static final long TOLD = 1L << 48;

    private final Harness harness;
    private final Machine machine;
    private final boolean hasSuspendFunctions;

    /** Null if no call of the test can give up. */
    private final @Nullable GuestInterrupts interrupts;

    GivingUpMoves(Harness harness, ObjectTest test) {
        this.harness = harness;
        this.machine = harness.machine;
        hasSuspendFunctions = test.hasSuspendFunctions();
        interrupts = test.hasCallsThatGiveUp() ? new GuestInterrupts(harness.fixture) : null;
    }

    /** A worker's tag without that bit. */
    static long countOf(GuestThread thread) {
        return thread.tag() & ~TOLD;
    }

    static boolean wasTold(GuestThread thread) {
        return (thread.tag() & TOLD) != 0;
    }

    boolean areWanted() {
        return interrupts != null;
    }

    void setUp() {
        if (interrupts != null) {
            interrupts.enlist();
        }
    }

    boolean isSuspended(GuestThread thread) {
        return hasSuspendFunctions && GuestInterrupts.isSuspended(machine, thread);
    }

    boolean isInMailbox(GuestThread thread) {
        return hasSuspendFunctions && GuestInterrupts.isInMailbox(machine, thread);
    }

    boolean isPossible(GuestThread thread, PlannedCall call) {
        return !wasTold(thread)
                && switch (call.operation.waiting().givingUp()) {
                    case NEVER -> false;
                    case INTERRUPT -> true;
                    case CANCELLATION -> machine.options(thread) == 0 && isSuspended(thread);
                    case PROMPT_CANCELLATION -> isSuspended(thread);
                };
    }

    /**
     * Makes the move of a running thread if that takes no step of its own, and says whether it did. An interruptible call
     * starts with such a move, so that an interrupt can come before its first step.
     */
    boolean make(GuestThread thread, PlannedCall call, boolean starts, int option) {
        if (interrupts == null) {
            return false;
        }
        if (starts) {
            machine.footprint().clear();
            return call.operation.waiting().givingUp() == Waiting.GivingUp.INTERRUPT;
        }
        if (option != OPTION || !isPossible(thread, call)) {
            return false;
        }
        machine.setTag(thread, thread.tag() | TOLD);
        interrupts.interrupt(thread);
        if (harness.recorder != null) {
            harness.inspector.drainTrace();
            harness.recorder.add(
                    thread.index(),
                    Step.Type.REMARK,
                    GaveUp.of(call) == GaveUp.INTERRUPTED ? "is interrupted" : "is cancelled");
        }
        return true;
    }

    /** Whether the call that has just ended gave up because it was told to. */
    boolean gaveUp(GuestThread thread, PlannedCall call) {
        return interrupts != null && wasTold(thread) && interrupts.gaveUp(call);
    }

    /** Ends a call whose result has been read. */
    void finish(GuestThread thread) {
        if (interrupts != null && wasTold(thread)) {
            machine.setTag(thread, countOf(thread));
            interrupts.clear(thread);
            if (harness.recorder != null) {
                harness.inspector.drainTrace();
            }
        }
    }
}
