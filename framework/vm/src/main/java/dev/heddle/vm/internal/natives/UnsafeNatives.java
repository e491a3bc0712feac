package dev.heddle.vm.internal.natives;

import dev.heddle.vm.internal.CannotRunException;
import dev.heddle.vm.internal.code.Descriptors;
import dev.heddle.vm.internal.code.VmClass;
import dev.heddle.vm.internal.code.VmField;
import dev.heddle.vm.internal.code.VmMethod;
import dev.heddle.vm.internal.exec.GuestException;
import dev.heddle.vm.internal.exec.NativeCall;
import dev.heddle.vm.internal.exec.NativeMethod;
import dev.heddle.vm.internal.heap.Heap;
import dev.heddle.vm.internal.standins.MemoryStandIns;
import dev.heddle.vm.internal.standins.ParkStandIns;
import org.jspecify.annotations.Nullable;

/** Both {@code Unsafe} classes. Offsets are the host's, and are mapped back to fields and elements. */
final class UnsafeNatives {
    private UnsafeNatives() {}

    static @Nullable NativeMethod bind(VmMethod method) {
        Atomic operation = Atomic.named(method.name);
        if (operation != null && method.parameterKinds.startsWith("LLJ") && !method.name.contains("Memory")) {
            // The forms that take a byte order are written in terms of those that do not.
            return method.parameterKinds.length() == 3 + operation.operands ? new CellAccess(method, operation) : null;
        }
        boolean internal = method.owner.name.startsWith("jdk.");
        return switch (method.name) {
            case "loadFence", "storeFence", "fullFence", "storeStoreFence" -> Fences.named(method.name);
            case "beforeMemoryAccess", "ensureClassInitialized", "shouldBeInitialized" -> Bindings.NOTHING;
            case "objectFieldOffset",
                    "staticFieldOffset",
                    "staticFieldBase",
                    "arrayBaseOffset",
                    "arrayIndexScale",
                    "pageSize" -> internal ? new HostCalls(method, null) : null;
            case "park", "unpark" -> StandIn.find(ParkStandIns.UnsafeMethods.class, method);
            case "allocateMemory0" -> OffHeap::allocate;
            case "reallocateMemory0" -> OffHeap::reallocate;
            case "freeMemory0" -> OffHeap::free;
            case "invokeCleaner" -> Bindings.NOTHING;
            case "setMemory0", "copyMemory0", "copySwapMemory0" -> StandIn.find(MemoryStandIns.class, method);
            case "allocateInstance" -> UnsafeNatives::allocateInstance;
            case "throwException" ->
                call -> {
                    throw new GuestException(call.object(1));
                };
            default -> null;
        };
    }

    private static long allocateInstance(NativeCall call) {
        VmClass type = call.heap.program.classOf(call.machine.values.host(call.reference(1), Class.class));
        type.initialize();
        return call.heap.allocate(type);
    }

    /** A method that takes an object, an offset and its operands. */
    private static final class CellAccess implements NativeMethod {
        private static final int FIRST_OPERAND = 4;

        private final Atomic operation;
        private final char kind;
        private final int ordering;
        private final int secondOperand;

        CellAccess(VmMethod method, Atomic operation) {
            this.operation = operation;
            kind = operation.operands == 0 ? method.returnKind : method.parameterKinds.charAt(3);
            ordering = operation.ordering(method.name);
            secondOperand = FIRST_OPERAND + Descriptors.width(kind);
        }

        @Override
        public long invoke(NativeCall call) {
            Heap heap = call.heap;
            int object = call.reference(1);
            long offset = call.slot(2);
            long first = operation.operands > 0 ? call.slot(FIRST_OPERAND) : 0;
            long second = operation.operands > 1 ? call.slot(secondOperand) : 0;
            if (object == 0) {
                ArrayBytes.View view =
                        new ArrayBytes.View(OffHeap.blockAt(heap, offset), OffHeap.offsetOf(offset), kind, false);
                return ArrayBytes.apply(call, operation, view, ordering, first, second);
            }
            VmClass type = heap.classOf(object);
            if (type.isArray()) {
                long bytes = offset - type.hostArrayBase();
                int scale = type.hostArrayScale();
                if (type.elementKind == kind && bytes % scale == 0) {
                    int slot = ArrayNatives.slotOf(heap, object, (int) (bytes / scale));
                    return operation.apply(call, object, slot, kind, ordering, first, second);
                }
                requireCompatible(type.elementKind != 'L' && kind != 'L', type, offset);
                return ArrayBytes.apply(
                        call, operation, new ArrayBytes.View(object, bytes, kind, false), ordering, first, second);
            }
            VmField field = type.is(Class.class) ? staticAt(call, object, offset) : type.fieldAtOffset(offset);
            if (field == null) {
                throw noSuchCell(type, offset);
            }
            requireCompatible(
                    field.kind == kind
                            || (field.kind != 'L'
                                    && kind != 'L'
                                    && ArrayBytes.sizeOf(field.kind) == ArrayBytes.sizeOf(kind)),
                    type,
                    offset);
            int holder = field.isStatic() ? heap.imports.reflectedStatics(field.owner) : object;
            if (holder == call.machine.current().self() && field.name.startsWith("threadLocalRandom")) {
                // No other thread reads these, so they need no step.
                long old = heap.read(holder, field.slot);
                heap.write(holder, field.slot, operation == Atomic.SET ? first : old);
                return old;
            }
            return operation.apply(call, holder, field.slot, kind, ordering, first, second);
        }

        private static @Nullable VmField staticAt(NativeCall call, int mirror, long offset) {
            return call.heap
                    .program
                    .classOf(call.machine.values.host(mirror, Class.class))
                    .statics()
                    .fieldAtOffset(offset);
        }

        private static void requireCompatible(boolean compatible, VmClass type, long offset) {
            if (!compatible) {
                throw noSuchCell(type, offset);
            }
        }

        private static CannotRunException noSuchCell(VmClass type, long offset) {
            return CannotRunException.unsupported(
                    "Unsafe reaches offset " + offset + " of a " + type.name + ", where no field of that type is");
        }
    }
}
