package dev.heddle.vm.internal.coverage;

import dev.heddle.vm.internal.Origin;
import dev.heddle.vm.internal.code.VmClass;
import dev.heddle.vm.internal.heap.Heap;
import java.util.HashSet;
import java.util.Set;

/** Says which classes are the subject: its own with their relatives, and those of the objects that it holds. */
final class SubjectClasses {
    final VmClass type;

    // Both hold the names of outermost classes.
    private final Set<String> own = new HashSet<>();
    private final Set<String> held = new HashSet<>();

    SubjectClasses(Heap heap, int subject) {
        type = heap.classOf(subject);
        addWithSuperclasses(type, own);
        for (int slot : type.referenceSlots) {
            int object = heap.readReference(subject, slot);
            if (object != 0
                    && !heap.classOf(object).isArray()
                    && !heap.classOf(object).name.startsWith("java.lang.")) {
                addWithSuperclasses(heap.classOf(object), held);
            }
        }
    }

    private static void addWithSuperclasses(VmClass start, Set<String> names) {
        for (VmClass at = start; at != null && !at.is(Object.class); at = at.superclass) {
            names.add(outermost(at.name));
        }
    }

    private static String outermost(String name) {
        int mark = name.indexOf('$');
        return mark < 0 ? name : name.substring(0, mark);
    }

    /** Whether a class is the user's, or is related to the subject's. */
    boolean isOwn(VmClass other) {
        return other.origin == Origin.USER || own.contains(outermost(other.name));
    }

    boolean isHeld(VmClass other) {
        return held.contains(outermost(other.name));
    }

    boolean isMeasured(VmClass other) {
        return isOwn(other) || isHeld(other);
    }
}
