package dev.heddle.vm.internal.natives;

import dev.heddle.vm.internal.CannotRunException;
import dev.heddle.vm.internal.code.Adapters;
import dev.heddle.vm.internal.code.VmClass;
import dev.heddle.vm.internal.code.VmMethod;
import dev.heddle.vm.internal.exec.NativeCall;
import dev.heddle.vm.internal.exec.NativeMethod;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/**
 * Runs a static method of a class in the {@code standins} package in place of a JDK method. It has the same name
 * ({@code init} for a constructor) and the same parameters, after the receiver; {@code Object} matches any reference.
 */
record StandIn(VmMethod replacement) implements NativeMethod {
    @Override
    public long invoke(NativeCall call) {
        return call.interpret(replacement);
    }

    static @Nullable StandIn find(Class<?> standIns, VmMethod method) {
        VmClass type = method.owner.program.classOf(standIns);
        String name = method.name.equals("<init>") ? "init" : method.name;
        for (String descriptor : type.descriptorsOf(name)) {
            if (matches(Type.getArgumentTypes(descriptor), method)) {
                return new StandIn(Objects.requireNonNull(type.declaredMethod(name, descriptor)));
            }
        }
        return null;
    }

    /** The one method of a stand-in class that has the given name. */
    static VmMethod named(VmMethod context, Class<?> standIns, String name) {
        VmClass type = context.owner.program.classOf(standIns);
        for (String descriptor : type.descriptorsOf(name)) {
            return Objects.requireNonNull(type.declaredMethod(name, descriptor));
        }
        throw CannotRunException.unsupported("There is no stand-in " + type.name + "." + name);
    }

    private static boolean matches(Type[] offered, VmMethod method) {
        Type[] wanted = Type.getArgumentTypes(method.descriptor);
        int receivers = method.isStatic() ? 0 : 1;
        if (offered.length != wanted.length + receivers || (receivers == 1 && !receives(offered[0], method))) {
            return false;
        }
        for (int i = 0; i < wanted.length; i++) {
            Type type = offered[i + receivers];
            if (!type.equals(wanted[i]) && !(type.equals(Adapters.OBJECT) && Adapters.isReference(wanted[i]))) {
                return false;
            }
        }
        return true;
    }

    private static boolean receives(Type offered, VmMethod method) {
        return offered.equals(Adapters.OBJECT) || offered.getClassName().equals(method.owner.name);
    }
}
