package dev.heddle.vm.internal.exec;

import dev.heddle.vm.internal.Invocation;
import dev.heddle.vm.internal.code.Slots;
import dev.heddle.vm.internal.code.VmMethod;
import dev.heddle.vm.internal.heap.Heap;
import java.lang.reflect.Executable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A method and the slots of its arguments. */
final class PreparedInvocation implements Invocation {
    static final long SUBJECT_SLOT = -1;

    final VmMethod method;
    private final long[] slots;
    /** By argument, the value that each call gets anew, or the {@link Kept} result that it takes. */
    private final @Nullable Object[] fresh;

    private boolean hasFresh;

    PreparedInvocation(Heap heap, VmMethod method, Executable target, List<? extends @Nullable Object> arguments) {
        this.method = method;
        slots = new long[arguments.size()];
        fresh = new Object[slots.length];
        int receivers = slots.length - target.getParameterCount();
        for (int i = 0; i < slots.length; i++) {
            Object argument = arguments.get(i);
            if (argument instanceof Fresh copy
                    && i >= receivers
                    && target.getParameterTypes()[i - receivers].isPrimitive()) {
                slots[i] = Slots.reference(heap.imports.unboxable(copy.value()));
            } else if (argument instanceof Fresh copy) {
                fresh[i] = copy.value();
                hasFresh = true;
            } else if (argument instanceof Kept) {
                fresh[i] = argument;
                hasFresh = true;
            } else if (argument instanceof Capturing capturing) {
                slots[i] = Slots.reference(heap.imports.capturing(capturing.lambda()));
            } else {
                slots[i] = argument == SUBJECT ? SUBJECT_SLOT : Slots.reference(heap.imports.addressOf(argument));
            }
        }
    }

    /** Null if a result that the call takes is missing. */
    long @Nullable [] arguments(BytecodeMachine machine) {
        GuestValues values = machine.values;
        if (!hasFresh) {
            return slots;
        }
        long[] all = slots.clone();
        for (int i = 0; i < all.length; i++) {
            Object value = fresh[i];
            if (value instanceof Kept kept) {
                all[i] = Slots.reference(machine.keptResults.get(kept.slot()));
                if (all[i] == 0) {
                    return null;
                }
            } else if (value != null) {
                all[i] = Slots.reference(value instanceof String text ? values.string(text) : values.newBox(value));
            }
        }
        return all;
    }

    @Override
    public char resultKind() {
        return method.returnKind;
    }
}
