package dev.heddle.vm.internal.inspect;

import dev.heddle.vm.internal.code.VmClass;
import dev.heddle.vm.internal.code.VmField;
import dev.heddle.vm.internal.heap.Heap;

/** Objects that a reader thinks of as one variable, such as atomics and locks, and the fields that hold them. */
final class Wrappers {
    /** How much of the heap is searched for a holder. */
    private static final int MOST_CELLS = 200_000;

    private Wrappers() {}

    static boolean isOne(VmClass type) {
        String name = type.name;
        return (name.startsWith("java.util.concurrent.atomic.Atomic") && name.indexOf('$') < 0)
                || name.startsWith("java.util.concurrent.locks.Reentrant")
                || name.startsWith("kotlinx.atomicfu.Atomic");
    }

    /** Whether a field is all that its object stands for, so that the object's name will do for it. */
    static boolean isContent(VmField field) {
        return isOne(field.owner) && (!field.owner.name.contains(".locks.") || field.name.equals("sync"));
    }

    /** Whether a field keeps a boolean as a number. */
    static boolean isFlag(VmField field) {
        return field.kind == 'I' && isOne(field.owner) && field.owner.name.endsWith(".AtomicBoolean");
    }

    /** The first object that the guest has made and that holds another in a final field, as {object, slot}; or {0, 0}. */
    static int[] holderOf(Heap heap, int wrapper) {
        for (int object = heap.firstObject();
                object < Math.min(heap.top(), MOST_CELLS);
                object = heap.objectAfter(object)) {
            VmClass type = heap.classOf(object);
            for (VmField field : type.fields) {
                if (field.kind == 'L'
                        && field.isFinal()
                        && !field.name.contains("$")
                        && heap.readReference(object, field.slot) == wrapper) {
                    return new int[] {object, field.slot};
                }
            }
        }
        return new int[2];
    }
}
