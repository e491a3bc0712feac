package dev.heddle.vm.internal.natives;

import dev.heddle.vm.internal.code.Descriptors;
import dev.heddle.vm.internal.code.Program;
import dev.heddle.vm.internal.code.VmField;
import dev.heddle.vm.internal.code.VmMethod;
import dev.heddle.vm.internal.exec.GuestException;
import dev.heddle.vm.internal.exec.GuestValues;
import dev.heddle.vm.internal.exec.NativeCall;
import dev.heddle.vm.internal.exec.NativeMethod;
import dev.heddle.vm.internal.heap.Heap;
import dev.heddle.vm.internal.heap.HostImports;
import dev.heddle.vm.internal.host.HostAccess;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.VarHandle;
import java.lang.invoke.WrongMethodTypeException;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** One access mode of {@code VarHandle} at one call signature. The handle is the host's, and is decoded once. */
final class VarHandleNatives implements NativeMethod {
    /**
     * What a handle refers to.
     *
     * @param field null for the elements of an array
     * @param holder the class of the first coordinate, or null for a static field
     * @param bigEndian null unless the handle views a byte array as wider values
     */
    private record Variable(
            @Nullable VmField field,
            @Nullable Class<?> holder,
            Class<?> type,
            char kind,
            int coordinates,
            boolean readOnly,
            @Nullable Boolean bigEndian) {}

    private final Atomic operation;
    private final int ordering;
    private final String kinds;
    private final char returnKind;
    private final String name;
    private final HandleNatives asMethodHandle;
    private final Map<VarHandle, MethodHandle> methodHandles = new ConcurrentHashMap<>();

    private VarHandleNatives(VmMethod method, Atomic operation) {
        this.operation = operation;
        ordering = operation.ordering(method.name);
        kinds = method.parameterKinds;
        returnKind = method.returnKind;
        name = method.name;
        asMethodHandle = new HandleNatives(method);
    }

    static @Nullable NativeMethod bind(VmMethod method) {
        if (method.name.endsWith("Fence")) {
            return Fences.named(method.name);
        }
        Atomic operation = Atomic.named(method.name);
        return operation != null && Modifier.isNative(method.access) ? new VarHandleNatives(method, operation) : null;
    }

    @Override
    public long invoke(NativeCall call) {
        Heap heap = call.heap;
        GuestValues values = call.machine.values;
        Variable variable = variableOf(call);
        if (variable == null) {
            // The JDK's own code for a handle of any other kind, such as a view of a buffer, comes down to Unsafe.
            return asMethodHandle.enter(
                    call,
                    methodHandles.computeIfAbsent(
                            values.host(call.reference(0), VarHandle.class),
                            handle -> handle.toMethodHandle(VarHandle.AccessMode.valueFromMethodName(name))));
        }
        int at = 1 + variable.coordinates();
        if (kinds.length() != at + operation.operands) {
            throw new GuestException(WrongMethodTypeException.class, "wrong number of arguments for a VarHandle");
        }
        if (variable.readOnly() && operation != Atomic.GET) {
            throw new GuestException(UnsupportedOperationException.class, null);
        }
        long first = operation.operands > 0 ? operand(call, variable, at, at) : 0;
        long second =
                operation.operands > 1 ? operand(call, variable, at + 1, at + Descriptors.width(kinds.charAt(at))) : 0;
        VmField field = variable.field();
        Class<?> holder = variable.holder();
        if (holder != null) {
            values.checkCast(call.object(1), holder);
        }
        char kind = variable.kind();
        long result;
        if (field != null) {
            int object = holder == null ? heap.imports.reflectedStatics(field.owner) : call.reference(1);
            result = operation.apply(call, object, field.slot, kind, ordering, first, second);
        } else {
            int array = call.reference(1);
            int index = (int) values.convert(call.slot(2), kinds.charAt(2), 'I');
            if (variable.bigEndian() != null) {
                ArrayBytes.View view = new ArrayBytes.View(array, index, kind, variable.bigEndian());
                result = ArrayBytes.apply(call, operation, view, ordering, first, second);
            } else {
                if (kind == 'L') {
                    values.checkStore(heap.classOf(array), (int) (operation.operands == 2 ? second : first));
                }
                result = operation.apply(
                        call, array, ArrayNatives.slotOf(heap, array, index), kind, ordering, first, second);
            }
        }
        return values.convert(result, operation.returnsSuccess() ? 'Z' : kind, returnKind);
    }

    private long operand(NativeCall call, Variable variable, int parameter, int slot) {
        long value = call.machine.values.convert(call.slot(slot), kinds.charAt(parameter), variable.kind());
        if (variable.kind() == 'L' && variable.type() != Object.class) {
            call.machine.values.checkCast((int) value, variable.type());
        }
        return value;
    }

    private static @Nullable Variable variableOf(NativeCall call) {
        int handle = call.reference(0);
        HostImports.Import imported = handle < 0 ? call.heap.imports.importOf(handle) : null;
        if (imported != null && imported.decoded instanceof Variable known) {
            return known;
        }
        Variable variable = decode(call.heap.program, call.machine.values.host(handle, VarHandle.class));
        if (imported != null) {
            imported.decoded = variable;
        }
        return variable;
    }

    private static @Nullable Variable decode(Program program, VarHandle handle) {
        HostAccess host = HostAccess.get();
        String form = handle.getClass().getSimpleName();
        if (form.equals("LazyInitializingVarHandle")) {
            return decode(program, (VarHandle) HostAccess.required(host.field(handle, "target")));
        }
        List<Class<?>> coordinates = handle.coordinateTypes();
        Class<?> holder = coordinates.isEmpty() ? null : coordinates.get(0);
        VmField field = null;
        Boolean bigEndian = null;
        if (form.startsWith("Field")) {
            long offset = (Long) HostAccess.required(host.field(handle, "fieldOffset"));
            field = holder != null
                    ? program.classOf(holder).fieldAtOffset(offset)
                    : program.classOf((Class<?>) HostAccess.required(host.field(handle, "base")))
                            .statics()
                            .fieldAtOffset(offset);
        } else if (form.equals("ArrayHandle")) {
            bigEndian = (Boolean) host.field(handle, "be");
        }
        if (field == null && bigEndian == null && !form.equals("Array")) {
            return null;
        }
        Class<?> type = handle.varType();
        return new Variable(
                field, holder, type, HostAccess.kindOf(type), coordinates.size(), form.endsWith("ReadOnly"), bigEndian);
    }
}
