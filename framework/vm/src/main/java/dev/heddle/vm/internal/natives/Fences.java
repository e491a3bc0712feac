package dev.heddle.vm.internal.natives;

import dev.heddle.vm.internal.AccessMode;
import dev.heddle.vm.internal.exec.NativeCall;
import dev.heddle.vm.internal.exec.NativeMethod;
import dev.heddle.vm.internal.exec.WeakMemory;

/** The fences of {@code VarHandle} and {@code Unsafe}. Under sequential consistency they do nothing. */
record Fences(AccessMode mode) implements NativeMethod {
    static Fences named(String name) {
        return new Fences(
                name.startsWith("full")
                        ? AccessMode.VOLATILE
                        : name.startsWith("load") || name.startsWith("acquire")
                                ? AccessMode.ACQUIRE
                                : AccessMode.RELEASE);
    }

    @Override
    public long invoke(NativeCall call) {
        WeakMemory memory = call.machine.memory;
        if (memory == null) {
            call.markPure();
            return 0;
        }
        return memory.fence(mode) ? 0 : call.stop();
    }
}
