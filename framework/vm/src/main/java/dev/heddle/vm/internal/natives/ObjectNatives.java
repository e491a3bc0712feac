package dev.heddle.vm.internal.natives;

import dev.heddle.vm.internal.code.VmClass;
import dev.heddle.vm.internal.code.VmMethod;
import dev.heddle.vm.internal.exec.Access;
import dev.heddle.vm.internal.exec.GuestException;
import dev.heddle.vm.internal.exec.NativeCall;
import dev.heddle.vm.internal.exec.NativeMethod;
import dev.heddle.vm.internal.heap.Heap;
import dev.heddle.vm.internal.standins.Copies;
import dev.heddle.vm.internal.standins.ObjectStandIns;
import org.jspecify.annotations.Nullable;

/** {@code Object}. */
final class ObjectNatives {
    private ObjectNatives() {}

    static @Nullable NativeMethod bind(VmMethod method) {
        return switch (method.name) {
            case "<init>" -> Bindings.NOTHING;
            case "getClass" -> call -> call.machine.values.mirror(call.heap.classOf(call.reference(0)));
            case "hashCode" -> IdentityNatives::identityHash;
            case "clone" -> call -> copy(call, method);
            case "notify" -> call -> WaitNatives.notifyOne(call);
            case "notifyAll" -> call -> WaitNatives.notifyEvery(call);
            case "wait" -> StandIn.find(ObjectStandIns.class, method);
            default -> null;
        };
    }

    private static long copy(NativeCall call, VmMethod clone) {
        Heap heap = call.heap;
        int original = call.reference(0);
        VmClass type = heap.classOf(original);
        if (!type.isSubtypeOf(Cloneable.class)) {
            throw new GuestException(CloneNotSupportedException.class, type.name);
        }
        int first = firstSlot(type);
        int end = first + cellCount(heap, original);
        for (int slot = first;
                heap.isShared(original) && slot < (type.isArray() ? Math.min(first + 1, end) : end);
                slot++) {
            if (call.machine.visibility.needsSteps(original, heap.locationOf(original, slot), Access.READ)) {
                return call.interpret(StandIn.named(clone, Copies.class, "cloneCellByCell"));
            }
        }
        int copy = blankLike(heap, original, heap.length(original));
        for (int slot = first; slot < end; slot++) {
            heap.write(copy, slot, heap.read(original, slot), heap.kindOf(original, slot));
        }
        return copy;
    }

    static int blankLike(Heap heap, int original, int length) {
        VmClass type = heap.classOf(original);
        return type.isArray() ? heap.allocateArray(type, length, heap.elementLocation(original)) : heap.allocate(type);
    }

    static int firstSlot(VmClass type) {
        return type.isArray() ? Heap.FIRST_ELEMENT : VmClass.FIRST_FIELD;
    }

    static int cellCount(Heap heap, int object) {
        return heap.length(object) + heap.classOf(object).fields.length;
    }
}
