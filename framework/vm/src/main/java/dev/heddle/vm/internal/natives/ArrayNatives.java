package dev.heddle.vm.internal.natives;

import dev.heddle.vm.internal.code.VmClass;
import dev.heddle.vm.internal.code.VmMethod;
import dev.heddle.vm.internal.exec.Access;
import dev.heddle.vm.internal.exec.GuestException;
import dev.heddle.vm.internal.exec.NativeCall;
import dev.heddle.vm.internal.exec.NativeMethod;
import dev.heddle.vm.internal.heap.Heap;
import dev.heddle.vm.internal.standins.Copies;
import org.jspecify.annotations.Nullable;

/** {@code java.lang.reflect.Array}, and copying between arrays. */
final class ArrayNatives {
    private ArrayNatives() {}

    static @Nullable NativeMethod bind(VmMethod method) {
        if (method.name.startsWith("get") && method.parameterKinds.length() == 2) {
            return call -> get(call, method.returnKind);
        }
        if (method.name.startsWith("set")) {
            return call -> set(call, method.parameterKinds.charAt(2));
        }
        return switch (method.name) {
            case "getLength" -> call -> call.heap.length(array(call, 0));
            case "newArray" ->
                call -> call.machine.values.newArray(component(call).arrayType(), call.integer(1));
            case "multiNewArray" -> ArrayNatives::newArrays;
            default -> null;
        };
    }

    private static Class<?> component(NativeCall call) {
        return call.machine.values.host(call.reference(0), Class.class);
    }

    private static long newArrays(NativeCall call) {
        Class<?> type = component(call);
        long[] lengths = new long[call.heap.length(call.object(1))];
        for (int i = 0; i < lengths.length; i++) {
            lengths[i] = call.heap.read(call.reference(1), Heap.FIRST_ELEMENT + i);
            type = type.arrayType();
        }
        return call.machine.values.newArrays(type, lengths);
    }

    private static int array(NativeCall call, int index) {
        if (!call.heap.classOf(call.object(index)).isArray()) {
            throw new GuestException(IllegalArgumentException.class, "Argument is not an array");
        }
        return call.reference(index);
    }

    static int slotOf(Heap heap, int array, int index) {
        if (index < 0 || index >= heap.length(array)) {
            throw GuestException.outOfBounds(index, heap.length(array));
        }
        return Heap.FIRST_ELEMENT + index;
    }

    private static long get(NativeCall call, char kind) {
        Heap heap = call.heap;
        int array = array(call, 0);
        int slot = slotOf(heap, array, call.integer(1));
        if (!call.machine.visibility.admit(array, slot, heap.elementLocation(array), Access.READ)) {
            return call.stop();
        }
        return call.machine.values.convert(heap.read(array, slot), heap.classOf(array).elementKind, kind);
    }

    private static long set(NativeCall call, char kind) {
        Heap heap = call.heap;
        int array = array(call, 0);
        int slot = slotOf(heap, array, call.integer(1));
        VmClass type = heap.classOf(array);
        long value = call.machine.values.convert(call.slot(2), kind, type.elementKind);
        if (type.elementKind == 'L'
                && value != 0
                && !heap.classOf((int) value).isSubtypeOf(type.host().getComponentType())) {
            throw new GuestException(IllegalArgumentException.class, "array element type mismatch");
        }
        if (!call.machine.visibility.admit(array, slot, heap.elementLocation(array), Access.WRITE)) {
            return call.stop();
        }
        heap.write(array, slot, value, type.elementKind);
        return 0;
    }

    /** {@code System.arraycopy}. It is not atomic, so where other threads can tell, it goes cell by cell. */
    static long copy(NativeCall call, VmMethod arraycopy) {
        Heap heap = call.heap;
        int source = call.object(0);
        int from = call.integer(1);
        int target = call.object(2);
        int to = call.integer(3);
        int count = call.integer(4);
        VmClass targetType = heap.classOf(target);
        char kind = targetType.elementKind;
        if (kind == 0 || heap.classOf(source).elementKind != kind) {
            throw new GuestException(ArrayStoreException.class, "arraycopy: type mismatch");
        }
        if (from < 0 || to < 0 || count < 0 || from > heap.length(source) - count || to > heap.length(target) - count) {
            throw new GuestException(ArrayIndexOutOfBoundsException.class, "arraycopy: out of bounds");
        }
        if (count > 0 && (isVisible(call, source, Access.READ) || isVisible(call, target, Access.WRITE))) {
            return call.interpret(StandIn.named(arraycopy, Copies.class, "copyCellByCell"));
        }
        boolean backwards = source == target && from < to;
        for (int done = 0; done < count; done++) {
            int i = backwards ? count - 1 - done : done;
            long value = heap.read(source, Heap.FIRST_ELEMENT + from + i);
            if (kind == 'L') {
                call.machine.values.checkStore(targetType, (int) value);
            }
            heap.write(target, Heap.FIRST_ELEMENT + to + i, value, kind);
        }
        return 0;
    }

    private static boolean isVisible(NativeCall call, int array, int access) {
        return call.heap.isShared(array)
                && call.machine.visibility.needsSteps(array, call.heap.elementLocation(array), access);
    }

    /** Copies one field or element. At most one of the two objects is shared. */
    static long copyCell(NativeCall call) {
        Heap heap = call.heap;
        int source = call.reference(0);
        int target = call.reference(2);
        int from = ObjectNatives.firstSlot(heap.classOf(source)) + call.integer(1);
        int to = ObjectNatives.firstSlot(heap.classOf(target)) + call.integer(3);
        if (heap.classOf(target).elementKind == 'L') {
            call.machine.values.checkStore(heap.classOf(target), heap.readReference(source, from));
        }
        if (!call.machine.visibility.admit(source, from, heap.locationOf(source, from), Access.READ | Access.MAY_LAG)
                || !call.machine.visibility.admit(target, to, heap.locationOf(target, to), Access.WRITE)) {
            return call.stop();
        }
        heap.write(target, to, call.machine.visibility.load(source, from), heap.kindOf(target, to));
        return 0;
    }
}
