package dev.heddle.vm.internal.natives;

import dev.heddle.vm.internal.Frame;
import dev.heddle.vm.internal.code.Slots;
import dev.heddle.vm.internal.code.VmClass;
import dev.heddle.vm.internal.code.VmField;
import dev.heddle.vm.internal.code.VmMethod;
import dev.heddle.vm.internal.exec.NativeCall;
import dev.heddle.vm.internal.exec.NativeMethod;
import dev.heddle.vm.internal.heap.Heap;
import dev.heddle.vm.internal.standins.LangStandIns;
import java.nio.ByteOrder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Strings, exceptions, weak references and the JDK's access checks. */
final class LangNatives {
    private static final boolean BIG_ENDIAN = ByteOrder.nativeOrder() == ByteOrder.BIG_ENDIAN;

    private LangNatives() {}

    static @Nullable NativeMethod bind(VmMethod method) {
        String owner = method.owner.name.substring(method.owner.name.lastIndexOf('.') + 1);
        return switch (owner + "." + method.name) {
            // The real one caches its result, a write that would make every use of a string a step.
            case "String.hashCode" -> stringHash(method.owner);
            case "String.intern" ->
                call -> call.heap.imports.addressOf(
                        call.machine.values.text(call.reference(0)).intern());
            case "StringUTF16.isBigEndian" -> new Bindings.Constant(Slots.of(BIG_ENDIAN));
            case "Throwable.fillInStackTrace" -> LangNatives::fillInStackTrace;
            case "Throwable.getOurStackTrace" -> LangNatives::stackTrace;
            case "Throwable.printStackTrace" -> OutputNatives.printStackTrace(method);
            case "Reference.refersTo0",
                    "PhantomReference.refersTo0",
                    "Reference.clear0",
                    "PhantomReference.clear0",
                    "SoftReference.get",
                    "Reference.get0" -> ReferenceNatives.access(method);
            case "Reference.get" -> ReferenceNatives.get(method);
            case "Cleaner.register" -> ReferenceNatives.register(method);
            case "NullPointerException.getExtendedNPEMessage",
                    "AccessController.ensureMaterializedForStackWalk",
                    "AccessController.getStackAccessControlContext",
                    "AccessController.getInheritedAccessControlContext",
                    "AccessController.getContext",
                    "CDS.initializeFromArchive",
                    "Reference.reachabilityFence",
                    "Reflection.ensureNativeAccess" -> Bindings.NOTHING;
            // The host's books on executors and direct buffers, which are kept for its tools and its collector.
            case "ThreadContainers.registerContainer",
                    "ThreadContainers.deregisterContainer",
                    "Bits.reserveMemory",
                    "Bits.unreserveMemory",
                    "BufferCleaner.register" -> Bindings.NOTHING;
            case "Cleaner.create", "ClassValue.get", "ClassValue.remove" ->
                method.owner.name.startsWith("jdk.") ? Bindings.NOTHING : StandIn.find(LangStandIns.class, method);

            case "Reflection.getCallerClass" -> call -> call.machine.values.mirror(callerOfCaller(call));
            default -> null;
        };
    }

    private static NativeMethod stringHash(VmClass string) {
        int valueSlot = string.field("value").slot;
        int coderSlot = string.field("coder").slot;
        return call -> {
            Heap heap = call.heap;
            int bytes = heap.readReference(call.reference(0), valueSlot);
            int width = heap.read(call.reference(0), coderSlot) == 0 ? 1 : 2;
            int hash = 0;
            for (int at = Heap.FIRST_ELEMENT, end = at + heap.length(bytes); at < end; at += width) {
                int first = (int) heap.read(bytes, at) & 0xFF;
                int second = width == 1 ? 0 : (int) heap.read(bytes, at + 1) & 0xFF;
                hash = 31 * hash + (width == 2 && BIG_ENDIAN ? first << 8 | second : second << 8 | first);
            }
            return hash;
        };
    }

    private static long fillInStackTrace(NativeCall call) {
        call.machine.exceptions.recordTrace(call.reference(0));
        return call.reference(0);
    }

    private static long stackTrace(NativeCall call) {
        int given = call.heap.readReference(
                call.reference(0), call.heap.program.classOf(Throwable.class).field("stackTrace").slot);
        if (given != 0 && call.heap.length(given) > 0) {
            return given;
        }
        List<Frame> frames = call.machine.exceptions.traceOf(call.reference(0));
        VmClass type = call.heap.program.classOf(StackTraceElement.class);
        int array = call.machine.values.newArray(StackTraceElement[].class, frames.size());
        for (int i = 0; i < frames.size(); i++) {
            Frame frame = frames.get(i);
            int element = call.heap.allocate(type);
            setText(call, element, type.field("declaringClass"), frame.className());
            setText(call, element, type.field("methodName"), frame.method());
            setText(call, element, type.field("fileName"), frame.file());
            call.heap.write(element, type.field("lineNumber").slot, frame.line());
            call.heap.writeReference(array, Heap.FIRST_ELEMENT + i, Slots.reference(element));
        }
        return array;
    }

    private static void setText(NativeCall call, int object, VmField field, @Nullable String text) {
        if (text != null) {
            call.heap.writeReference(object, field.slot, Slots.reference(call.heap.imports.addressOf(text.intern())));
        }
    }

    private static VmClass callerOfCaller(NativeCall call) {
        List<VmMethod> callers = call.machine.current().callers(2);
        return callers.get(callers.size() - 1).owner;
    }
}
