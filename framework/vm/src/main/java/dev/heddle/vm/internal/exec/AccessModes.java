package dev.heddle.vm.internal.exec;

import dev.heddle.vm.internal.AccessMode;
import dev.heddle.vm.internal.Origin;
import dev.heddle.vm.internal.code.Ordering;
import dev.heddle.vm.internal.code.VmClass;
import dev.heddle.vm.internal.code.VmField;
import dev.heddle.vm.internal.heap.Heap;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Says what the access that the running thread is making counts as. */
final class AccessModes {
    private final BytecodeMachine machine;
    private final Heap heap;

    /** By class, whether it comes from the subject's jar: 1 if so, -1 if not, 0 until that is known. */
    private byte[] besideSubject = {};

    AccessModes(BytecodeMachine machine) {
        this.machine = machine;
        this.heap = machine.heap;
    }

    /** Null if it is exempt. */
    @Nullable
    AccessMode of(int location, int access) {
        VmField field = heap.program.fields[location];
        AccessMode written = Access.modeOf(access, field);
        if (written == AccessMode.VOLATILE) {
            return written;
        }
        Ordering ordering = machine.current().ownerBeyond(Ordering.HELPER, Ordering.HELPER).ordering;
        if (ordering == Ordering.EXEMPT || (field != null && (field.isFinal() || OutsideObjects.isCache(field)))) {
            return null;
        }
        return ordering == Ordering.VOLATILE ? AccessMode.VOLATILE : written;
    }

    /** Whether a race on a plain access would be the fault of the user's code, or of the subject's. */
    boolean isToBlame() {
        VmClass caller = machine.current().ownerBeyond(Ordering.HELPER, Ordering.CALLERS);
        if (caller.origin != Origin.LIBRARY || machine.subject() == 0) {
            return caller.origin == Origin.USER;
        }
        besideSubject =
                caller.id < besideSubject.length ? besideSubject : Arrays.copyOf(besideSubject, 2 * caller.id + 1);
        if (besideSubject[caller.id] == 0) {
            besideSubject[caller.id] =
                    (byte) (heap.program.shareSource(caller, heap.classOf(machine.subject())) ? 1 : -1);
        }
        return besideSubject[caller.id] > 0;
    }
}
