package dev.heddle.vm.internal.natives;

import dev.heddle.vm.internal.code.Adapters;
import dev.heddle.vm.internal.code.Spreading;
import dev.heddle.vm.internal.code.VmMethod;
import dev.heddle.vm.internal.exec.NativeCall;
import dev.heddle.vm.internal.exec.NativeMethod;
import java.lang.reflect.Executable;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.objectweb.asm.Opcodes;

/** Enters the method behind a {@code Method} or {@code Constructor}, through code that is written once for each. */
final class ReflectiveCalls implements NativeMethod {
    private final boolean exactly;
    private final Map<Executable, VmMethod> spreaders = new ConcurrentHashMap<>();

    ReflectiveCalls(boolean exactly) {
        this.exactly = exactly;
    }

    @Override
    public long invoke(NativeCall call) {
        Executable executable = call.machine.values.host(call.reference(0), Executable.class);
        return call.interpret(spreaders.computeIfAbsent(executable, key -> {
            Adapters.Target target = Adapters.Target.of(call.heap.program, key);
            return Spreading.method(exactly ? Adapters.Target.of(Opcodes.INVOKESPECIAL, target.method()) : target);
        }));
    }
}
