package dev.heddle.vm.internal.exec;

import dev.heddle.vm.internal.Origin;
import dev.heddle.vm.internal.code.VmClass;
import dev.heddle.vm.internal.code.VmField;
import dev.heddle.vm.internal.heap.Heap;
import dev.heddle.vm.internal.jit.NotInlined;
import java.util.Set;

/** Watches the objects that the test can see too: those that calls return, and those that its lambdas capture. */
public final class OutsideObjects {
    /** The fields in which the JDK's collections keep their views. */
    private static final Set<String> CACHES = Set.of("keySet", "values", "entrySet");

    private OutsideObjects() {}

    /** Makes the reading of a result an access, by the thread that has just returned it, to all that it leads to. */
    public static void noteResult(BytecodeMachine machine, int result) {
        machine.visibility.noteReadsAfterStep();
        if (machine.visibility.isSequential()) {
            return;
        }
        Heap heap = machine.heap;
        for (int object : heap.reachableFrom(result)) {
            if (heap.isShared(object) && isWritten(machine, object)) {
                machine.locations.observe(Observable.LIVE_RESULTS);
                heap.markReturned(object);
            }
        }
    }

    private static boolean isWritten(BytecodeMachine machine, int object) {
        VmClass type = machine.heap.classOf(object);
        if (type.isArray()) {
            return isWritten(machine, object, machine.heap.elementLocation(object));
        }
        boolean written = false;
        for (VmField field : type.fields) {
            written |= isWritten(machine, object, field.location) && !field.isFinal() && !isCache(field);
        }
        return written;
    }

    private static boolean isWritten(BytecodeMachine machine, int object, int location) {
        return machine.visibility.isVisible(object, location, Access.READ) && machine.locations.isWritten(location);
    }

    @NotInlined
    static void noteWrite(BytecodeMachine machine, int object, int location) {
        Heap heap = machine.heap;
        VmField field = heap.program.fields[location];
        if (field != null && isCache(field)) {
            return;
        }
        if (heap.isReturned(object) && !machine.visibility.isSequential()) {
            machine.assumptions.noteGapHere(
                    "live results",
                    "a result was read in one go at its return, but it is a live object that a later step changes");
        }
        if (object < 0
                && heap.imports.importOf(object).captured
                && !machine.current().method().owner.name.startsWith("java.util.concurrent.locks.")) {
            machine.assumptions.noteGapHere(
                    "captured objects",
                    "the test will not see a write to an object that it captured, since the machine changes its own copy");
        }
    }

    static boolean isCache(VmField field) {
        return field.owner.origin == Origin.JDK && CACHES.contains(field.name);
    }
}
