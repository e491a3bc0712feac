package dev.heddle.vm.internal.natives;

import dev.heddle.vm.internal.code.Program;
import dev.heddle.vm.internal.code.Resolution;
import dev.heddle.vm.internal.code.VmClass;
import dev.heddle.vm.internal.code.VmField;
import dev.heddle.vm.internal.code.VmMethod;
import dev.heddle.vm.internal.exec.Access;
import dev.heddle.vm.internal.exec.GuestException;
import dev.heddle.vm.internal.exec.GuestValues;
import dev.heddle.vm.internal.exec.NativeCall;
import dev.heddle.vm.internal.exec.NativeMethod;
import dev.heddle.vm.internal.heap.Heap;
import dev.heddle.vm.internal.heap.HostExports;
import dev.heddle.vm.internal.host.HostAccess;
import dev.heddle.vm.internal.standins.ReflectionStandIns;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import org.jspecify.annotations.Nullable;

/** The parts of {@code java.lang.reflect} that act on the guest's objects. {@link HostCalls} has the rest. */
final class ReflectionNatives {
    private static final String WIDENING = "BSIJFD";

    private ReflectionNatives() {}

    static @Nullable NativeMethod bind(VmMethod method) {
        boolean accessesField = method.owner.is(Field.class)
                && method.descriptor.startsWith("(Ljava/lang/Object;")
                && Modifier.isPublic(method.access);
        if (accessesField && method.name.startsWith("get")) {
            return call -> get(call, method.returnKind);
        }
        if (accessesField && method.name.startsWith("set")) {
            return call -> set(call, method.parameterKinds.charAt(2));
        }
        return StandIn.find(ReflectionStandIns.class, method);
    }

    private static long get(NativeCall call, char kind) {
        VmField field = fieldOf(call.heap.program, call.machine.values.host(call.reference(0), Field.class));
        require(kind == 'L' || widens(field.kind, kind), field);
        int holder = holderOf(call, field);
        if (!call.machine.visibility.admit(holder, field.slot, field.location, Access.READ)) {
            return call.stop();
        }
        return call.machine.values.convert(call.heap.read(holder, field.slot), field.kind, kind);
    }

    private static long set(NativeCall call, char kind) {
        Field reflected = call.machine.values.host(call.reference(0), Field.class);
        VmField field = fieldOf(call.heap.program, reflected);
        int holder = holderOf(call, field);
        if (field.isFinal()
                && (field.isStatic() || reflected.getDeclaringClass().isRecord())) {
            throw new GuestException(IllegalAccessException.class, "Can not set final field " + field.name);
        }
        require(
                kind == 'L' ? accepts(call.heap, reflected.getType(), call.reference(2)) : widens(kind, field.kind),
                field);
        long value = call.machine.values.convert(call.slot(2), kind, field.kind);
        if (!call.machine.visibility.admit(holder, field.slot, field.location, Access.WRITE)) {
            return call.stop();
        }
        call.heap.write(holder, field.slot, value, field.kind);
        return 0;
    }

    private static VmField fieldOf(Program program, Field field) {
        return Resolution.field(
                program.classOf(field.getDeclaringClass()), field.getName(), Modifier.isStatic(field.getModifiers()));
    }

    private static int holderOf(NativeCall call, VmField field) {
        if (field.isStatic()) {
            return call.heap.imports.reflectedStatics(field.owner);
        }
        require(call.heap.classOf(call.object(1)).isSubtypeOf(field.owner.host()), field);
        return call.reference(1);
    }

    private static boolean accepts(Heap heap, Class<?> type, int value) {
        if (value == 0) {
            return !type.isPrimitive();
        }
        VmClass given = heap.classOf(value);
        return type.isPrimitive()
                ? given.hasHost()
                        && HostExports.isBox(given.host())
                        && widens(given.fields[0].kind, HostAccess.kindOf(type))
                : given.isSubtypeOf(type);
    }

    private static boolean widens(char from, char to) {
        int rank = WIDENING.indexOf(from == 'C' ? 'I' : from);
        return from == to || (rank >= 0 && rank <= WIDENING.indexOf(to));
    }

    private static void require(boolean fits, VmField field) {
        if (!fits) {
            throw new GuestException(
                    IllegalArgumentException.class,
                    "The value or object does not fit the field " + field.owner + "." + field.name);
        }
    }

    /** The host makes the class, and the guest gets an object of it that leads to the guest's handler. */
    static long newProxy(NativeCall call) {
        GuestValues values = call.machine.values;
        ClassLoader loader = call.reference(0) == 0 ? null : values.host(call.reference(0), ClassLoader.class);
        Class<?>[] interfaces = new Class<?>[call.heap.length(call.object(1))];
        for (int i = 0; i < interfaces.length; i++) {
            interfaces[i] =
                    values.host(call.heap.readReference(call.reference(1), Heap.FIRST_ELEMENT + i), Class.class);
        }
        VmClass type;
        try {
            type = call.heap.program.classOf(
                    Proxy.newProxyInstance(loader, interfaces, (proxy, method, arguments) -> null)
                            .getClass());
        } catch (IllegalArgumentException e) {
            throw new GuestException(IllegalArgumentException.class, e.getMessage());
        }
        int proxy = call.heap.allocate(type);
        call.heap.writeReference(proxy, type.field("h").slot, call.slot(2));
        return proxy;
    }
}
