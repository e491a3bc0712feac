package dev.heddle.vm.internal.natives;

import dev.heddle.vm.internal.code.VmField;
import dev.heddle.vm.internal.code.VmMethod;
import dev.heddle.vm.internal.exec.Access;
import dev.heddle.vm.internal.exec.BytecodeMachine;
import dev.heddle.vm.internal.exec.InterpretedThread;
import dev.heddle.vm.internal.exec.NativeCall;
import dev.heddle.vm.internal.exec.NativeMethod;
import dev.heddle.vm.internal.heap.Heap;
import java.util.function.LongBinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One virtual clock. It stands still, except that it jumps when a sleep or a timed wait runs out, and runs ever faster
 * for a call that keeps reading it, so that a loop that waits for a deadline ends.
 */
final class ClockNatives {
    /** 2020-01-01T00:00:00Z. */
    private static final long EPOCH_SECONDS = 1_577_836_800L;

    private static final long NANOS_A_SECOND = 1_000_000_000L;
    private static final long NANOS_A_MILLI = 1_000_000L;

    /** Some code takes a reading of 0 to mean "unset". */
    private static final long FIRST_NANO_TIME = NANOS_A_SECOND;

    private static final int FREE_READS = 8;
    private static final int LAST_DOUBLING = 13;
    private static final long LATEST = Long.MAX_VALUE / 2;

    private ClockNatives() {}

    static @Nullable NativeMethod bind(VmMethod method) {
        return switch (method.name) {
            case "nanoTime" -> reading((elapsed, unused) -> FIRST_NANO_TIME + elapsed);
            case "currentTimeMillis" -> reading((elapsed, unused) -> EPOCH_SECONDS * 1000 + elapsed / NANOS_A_MILLI);
            case "getNanoTimeAdjustment" ->
                reading((elapsed, second) -> (EPOCH_SECONDS - second) * NANOS_A_SECOND + elapsed);
            default -> null;
        };
    }

    /** The form takes the time elapsed and the method's argument, if it has one. */
    private static NativeMethod reading(LongBinaryOperator form) {
        return call -> {
            Heap heap = call.heap;
            InterpretedThread thread = call.machine.current();
            int late = thread.count(InterpretedThread.Counter.CLOCK_READS) - FREE_READS;
            if (!admit(call.machine, late >= 0 ? Access.WRITE : Access.READ)) {
                return call.stop();
            }
            call.machine.visibility.touch(World.CLOCK.holder(heap), late >= 0, false);
            World.OBSERVED.set(heap, 1);
            if (late < LAST_DOUBLING) {
                thread.increment(InterpretedThread.Counter.CLOCK_READS);
            }
            if (late >= 0) {
                move(heap, NANOS_A_MILLI << (2 * late));
            }
            return form.applyAsLong(World.CLOCK.get(heap), call.slot(0));
        };
    }

    /** Lets time pass, as part of the step in which a wait ran out. */
    static void advance(NativeCall call, long nanos) {
        Heap heap = call.heap;
        if (World.OBSERVED.get(heap) != 0) {
            call.machine.visibility.isVisible(World.CLOCK.holder(heap), World.CLOCK.field(heap).location, Access.WRITE);
            call.machine.visibility.touch(World.CLOCK.holder(heap), true, false);
            move(heap, nanos);
        }
    }

    private static void move(Heap heap, long nanos) {
        long now = World.CLOCK.get(heap);
        World.CLOCK.set(heap, nanos < LATEST - now ? now + nanos : LATEST);
    }

    private static boolean admit(BytecodeMachine machine, int access) {
        VmField clock = World.CLOCK.field(machine.heap);
        return !machine.visibility.isVisible(World.CLOCK.holder(machine.heap), clock.location, access)
                || machine.visibility.take();
    }
}
