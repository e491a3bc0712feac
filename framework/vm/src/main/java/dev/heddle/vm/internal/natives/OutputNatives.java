package dev.heddle.vm.internal.natives;

import dev.heddle.vm.internal.Origin;
import dev.heddle.vm.internal.code.Forwarder;
import dev.heddle.vm.internal.code.VmClass;
import dev.heddle.vm.internal.code.VmMethod;
import dev.heddle.vm.internal.exec.NativeMethod;
import dev.heddle.vm.internal.exec.Observable;
import dev.heddle.vm.internal.heap.Heap;
import dev.heddle.vm.internal.heap.HostExports;
import dev.heddle.vm.internal.standins.PrintStandIns;
import org.jspecify.annotations.Nullable;

/** Printing and logging do no I/O. What they would call in the guest's code still runs, in stand-ins. */
final class OutputNatives {
    private OutputNatives() {}

    static @Nullable NativeMethod bind(VmMethod method) {
        return method.owner.name.equals("java.io.PrintStream") && !method.isStatic()
                ? print(method)
                : LogNatives.bind(method);
    }

    private static NativeMethod print(VmMethod method) {
        String standIn = switch (method.name) {
            case "printf", "format" -> method.parameterKinds.length() == 3 ? "format" : "formatIn";
            case "print", "println", "append" ->
                method.descriptor.startsWith("(Ljava/lang/Object;)")
                                || method.descriptor.startsWith("(Ljava/lang/CharSequence;)")
                        ? "print"
                        : "";
            default -> "";
        };
        return call -> {
            // A stream that the guest made leads to the guest's own objects, and is run.
            if (call.reference(0) > 0) {
                return call.interpret(method);
            }
            boolean callsGuest = !standIn.isEmpty() && !isInert(call.heap, call.reference(method.argumentSlots - 1));
            if (callsGuest || call.machine.locations.isObserved(Observable.OUTPUT_LOCKS)) {
                return call.interpret(Forwarder.of(method, PrintStandIns.class, callsGuest ? standIn : "write"));
            }
            return method.returnKind == 'L' ? call.slot(0) : 0;
        };
    }

    static @Nullable NativeMethod printStackTrace(VmMethod method) {
        if (method.parameterKinds.length() > 1) {
            return null;
        }
        return call ->
                isInert(call.heap, call.reference(0)) && !call.machine.locations.isObserved(Observable.OUTPUT_LOCKS)
                        ? 0
                        : call.interpret(StandIn.named(method, PrintStandIns.class, "printStackTrace"));
    }

    /** Whether turning an object, or the elements of an array of objects, into text reads nothing that can change. */
    static boolean isInert(Heap heap, int object) {
        if (object == 0 || !heap.classOf(object).is(Object[].class)) {
            return isInertValue(heap, object);
        }
        boolean inert = true;
        for (int i = 0; i < heap.length(object); i++) {
            inert &= isInertValue(heap, heap.readReference(object, Heap.FIRST_ELEMENT + i));
        }
        return inert;
    }

    private static boolean isInertValue(Heap heap, int object) {
        if (object == 0) {
            return true;
        }
        VmClass type = heap.classOf(object);
        return type.origin == Origin.JDK
                && type.hasHost()
                && (HostExports.isPlainValue(type.host())
                        || type.isThread
                        || type.is(Class.class)
                        || type.isSubtypeOf(Enum.class)
                        || type.isSubtypeOf(Throwable.class));
    }
}
