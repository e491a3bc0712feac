package dev.heddle.vm.internal.natives;

import dev.heddle.vm.internal.code.VmMethod;
import dev.heddle.vm.internal.exec.NativeCall;
import dev.heddle.vm.internal.exec.NativeMethod;
import dev.heddle.vm.internal.heap.VirtualStatics;
import dev.heddle.vm.internal.standins.SystemStandIns;
import org.jspecify.annotations.Nullable;

/** {@code System} and {@code Runtime}. */
final class SystemNatives {
    private static final long MEMORY = 256L << 20;

    private SystemNatives() {}

    static @Nullable NativeMethod bind(VmMethod method) {
        return switch (method.name) {
            case "arraycopy" -> call -> ArrayNatives.copy(call, method);
            case "identityHashCode" -> IdentityNatives::identityHash;
            case "nanoTime", "currentTimeMillis" -> ClockNatives.bind(method);
            case "availableProcessors" -> SystemNatives::processors;
            case "maxMemory", "totalMemory", "freeMemory" -> new Bindings.Constant(MEMORY);
            case "gc", "runFinalization", "getSecurityManager", "addShutdownHook", "removeShutdownHook" ->
                Bindings.NOTHING;
            case "exit", "halt" -> StandIn.find(SystemStandIns.class, method);
            default -> null;
        };
    }

    private static long processors(NativeCall call) {
        if (!call.machine.current().method().inJdk) {
            call.machine.assumptions.caveats().addBound("on " + VirtualStatics.PROCESSORS + " processors");
        }
        call.markPure();
        return VirtualStatics.PROCESSORS;
    }
}
