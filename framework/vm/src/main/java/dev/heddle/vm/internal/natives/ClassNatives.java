package dev.heddle.vm.internal.natives;

import dev.heddle.vm.internal.Confinement;
import dev.heddle.vm.internal.code.Slots;
import dev.heddle.vm.internal.code.VmMethod;
import dev.heddle.vm.internal.exec.GuestException;
import dev.heddle.vm.internal.exec.NativeCall;
import dev.heddle.vm.internal.exec.NativeMethod;
import dev.heddle.vm.internal.standins.EnumStandIns;
import dev.heddle.vm.internal.standins.EnvironmentStandIns;
import dev.heddle.vm.internal.standins.ReflectionStandIns;
import org.jspecify.annotations.Nullable;

/** The methods of {@code Class} that take guest objects or are called often. {@link HostCalls} has the rest. */
final class ClassNatives {
    private ClassNatives() {}

    static @Nullable NativeMethod bind(VmMethod method) {
        return switch (method.name) {
            case "isInstance" ->
                call -> Slots.of(call.reference(1) != 0
                        && call.heap.classOf(call.reference(1)).isSubtypeOf(receiver(call)));
            case "cast" -> ClassNatives::cast;
            case "newInstance" -> StandIn.find(ReflectionStandIns.class, method);
            case "isArray" -> call -> Slots.of(receiver(call).isArray());
            case "getComponentType" ->
                call -> call.heap.imports.addressOf(receiver(call).getComponentType());
            case "forName" ->
                method.descriptor.startsWith("(Ljava/lang/String;)") ? ClassNatives::forName : forNameIn(method);
            case "getEnumConstants", "getEnumConstantsShared", "enumConstantDirectory" -> enumConstants(method);
            default -> null;
        };
    }

    private static NativeMethod forNameIn(VmMethod method) {
        return new HostCalls(method, StandIn.find(EnvironmentStandIns.class, method));
    }

    /** The constants of a confined enum exist only in the machine. */
    private static NativeMethod enumConstants(VmMethod method) {
        NativeMethod onHost = new HostCalls(method, null);
        VmMethod inside = StandIn.named(method, EnumStandIns.class, method.name);
        return call -> Confinement.holds(receiver(call)) ? call.interpret(inside) : onHost.invoke(call);
    }

    private static Class<?> receiver(NativeCall call) {
        return call.machine.values.host(call.reference(0), Class.class);
    }

    private static long cast(NativeCall call) {
        int object = call.reference(1);
        if (object != 0 && !call.heap.classOf(object).isSubtypeOf(receiver(call))) {
            throw new GuestException(
                    ClassCastException.class,
                    "Cannot cast " + call.heap.classOf(object).name + " to "
                            + receiver(call).getName());
        }
        return object;
    }

    private static long forName(NativeCall call) {
        String name = call.machine.values.text(call.object(0));
        try {
            ClassLoader callers = call.machine.current().method().owner.host().getClassLoader();
            return call.heap.imports.addressOf(Class.forName(name, false, callers));
        } catch (ClassNotFoundException e) {
            throw new GuestException(ClassNotFoundException.class, name);
        }
    }
}
