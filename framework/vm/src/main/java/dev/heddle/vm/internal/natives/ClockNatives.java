package dev.heddle.vm.internal.natives;

import dev.heddle.vm.internal.code.Program;
import dev.heddle.vm.internal.code.VmClass;
import dev.heddle.vm.internal.code.VmMethod;
import dev.heddle.vm.internal.exec.NativeCall;
import dev.heddle.vm.internal.exec.NativeMethod;
import dev.heddle.vm.internal.heap.Timestamps;
import org.jspecify.annotations.Nullable;

/** The ways to read and move the machine's {@link Clock}. All others in the JDK, and the tickers of libraries, lead to these. */
final class ClockNatives {
    private static final long NANOS_A_SECOND = 1_000_000_000L;

    private ClockNatives() {}

    static @Nullable NativeMethod bind(VmMethod method) {
        return switch (method.name) {
            case "nanoTime" ->
                call -> admit(call) ? Timestamps.FIRST_NANOS + call.machine.clock.read(false) : call.stop();
            case "currentTimeMillis" ->
                call -> admit(call)
                        ? Timestamps.FIRST_MILLIS + call.machine.clock.read(true) / Timestamps.NANOS_A_MILLI
                        : call.stop();
            case "getNanoTimeAdjustment" -> ClockNatives::sinceSecond;
            case "letTimePass" -> ClockNatives::pass;
            default -> null;
        };
    }

    private static long sinceSecond(NativeCall call) {
        long second = call.slot(0);
        if (!admit(call)) {
            return call.stop();
        }
        call.machine.clock.noteAbsoluteUse();
        return (Timestamps.FIRST_MILLIS / 1000 - second) * NANOS_A_SECOND + call.machine.clock.read(false);
    }

    private static boolean admit(NativeCall call) {
        VmClass reader = call.machine.current().method().owner;
        // The JDK's timed waits read the clock too, but only to know how long is left.
        if (!reader.name.startsWith("java.util.concurrent.")
                && !reader.name.startsWith(Program.STAND_INS)
                && !reader.is(Thread.class)) {
            call.machine.assumptions.caveats().noteClockRead();
        }
        return call.machine.clock.admit();
    }

    private static long pass(NativeCall call) {
        if (!call.machine.visibility.take()) {
            return call.stop();
        }
        call.machine.clock.pass(Math.max(0, call.slot(0)));
        return 1;
    }
}
