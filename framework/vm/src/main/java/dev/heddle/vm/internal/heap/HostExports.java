package dev.heddle.vm.internal.heap;

import dev.heddle.vm.internal.CannotRunException;
import dev.heddle.vm.internal.Confinement;
import dev.heddle.vm.internal.Origin;
import dev.heddle.vm.internal.code.Slots;
import dev.heddle.vm.internal.code.VmClass;
import dev.heddle.vm.internal.code.VmField;
import dev.heddle.vm.internal.host.HostAccess;
import dev.heddle.vm.internal.host.LambdaMirrors;
import java.lang.reflect.Array;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Makes a host copy of a guest object and all that it reaches, as they are now. No constructor runs. */
public final class HostExports {

    private final Heap heap;
    private final Map<Integer, Object> copies = new HashMap<>();
    private final Deque<Integer> unfilled = new ArrayDeque<>();
    private int @Nullable [] written;

    private HostExports(Heap heap) {
        this.heap = heap;
    }

    public static @Nullable Object export(Heap heap, int object) {
        if (object == 0) {
            return null;
        }
        HostExports exports = new HostExports(heap);
        Object copy = exports.copyOf(object);
        while (!exports.unfilled.isEmpty()) {
            exports.fill(exports.unfilled.pop());
        }
        return copy;
    }

    public static boolean isPlainValue(Class<?> type) {
        return type == String.class || isBox(type);
    }

    public static boolean isBox(Class<?> type) {
        return type == Integer.class
                || type == Long.class
                || type == Boolean.class
                || type == Character.class
                || type == Byte.class
                || type == Short.class
                || type == Double.class
                || type == Float.class;
    }

    private @Nullable Object copyOf(int object) {
        if (object == 0) {
            return null;
        }
        VmClass type = heap.classOf(object);
        Object host = heap.imports.hostOf(object);
        if (!type.hasHost()) {
            // A lambda that the guest linked has only its identity, and no code on the host.
            return HostAccess.get().allocate(LambdaMirrors.of(type, type.interfaces()));
        }
        if (host != null && (keepsIdentity(host) || !reachesChange(object))) {
            return host;
        }
        if (isBox(type.host())) {
            VmField value = type.field("value");
            return Slots.box(heap.read(object, value.slot), value.kind);
        }
        Object copy = copies.get(object);
        if (copy == null) {
            if (type.isSubtypeOf(Thread.class) || type.isSubtypeOf(ClassLoader.class)) {
                throw CannotRunException.unsupported("A " + type.name + " cannot be taken out of the machine");
            }
            if (heap.program.policy.ownLoader() instanceof Confinement && !Confinement.letsOut(type.host())) {
                throw CannotRunException.unsupported("A result holds a " + type.name
                        + ", which cannot be compared without running untrusted code outside the machine");
            }
            if (ConfinedEnums.isOne(type)) {
                return ConfinedEnums.export(heap, object);
            }
            copy = type.isArray()
                    ? Array.newInstance(type.host().getComponentType(), heap.length(object))
                    : HostAccess.get().allocate(type.host());
            copies.put(object, copy);
            unfilled.push(object);
        }
        return copy;
    }

    private static boolean keepsIdentity(Object host) {
        return isPlainValue(host.getClass())
                || host instanceof Enum<?>
                || host instanceof Class<?>
                || host instanceof ClassLoader
                || host instanceof Thread;
    }

    private void fill(int object) {
        VmClass type = heap.classOf(object);
        Object copy = HostAccess.required(copies.get(object));
        if (type.isArray()) {
            for (int i = 0; i < heap.length(object); i++) {
                Array.set(copy, i, valueOf(object, Heap.FIRST_ELEMENT + i, type.elementKind));
            }
        }
        for (VmField field : type.fields) {
            // The collector links reference objects through "discovered".
            if (!field.isAdded()
                    && !(field.name.equals("discovered") && field.owner.is(java.lang.ref.Reference.class))) {
                HostAccess.get().write(copy, field.hostOffset(), field.kind, valueOf(object, field.slot, field.kind));
            }
        }
    }

    private @Nullable Object valueOf(int object, int slot, char kind) {
        long cell = heap.read(object, slot);
        if (kind != 'L') {
            return Slots.box(cell, kind);
        }
        return cell != 0 && isLambdaComparator(object, heap.classOf((int) cell)) ? null : copyOf((int) cell);
    }

    /** One of the JDK's sorted collections is compared by its elements, for which their natural order will do. */
    private boolean isLambdaComparator(int holder, VmClass type) {
        return !type.hasHost() && heap.classOf(holder).origin == Origin.JDK && type.isSubtypeOf(Comparator.class);
    }

    /** Whether the guest has written to an imported object or to one that it has reached from there. */
    private boolean reachesChange(int root) {
        for (int object : heap.reachableFrom(root)) {
            if (wasWritten(object, heap.classOf(object))) {
                return true;
            }
        }
        return false;
    }

    private boolean wasWritten(int object, VmClass type) {
        if (written == null) {
            written = heap.writtenCells();
            Arrays.sort(written);
        }
        int end = object
                + (type.isArray()
                        ? Heap.FIRST_ELEMENT + heap.length(object)
                        : VmClass.FIRST_FIELD + type.fields.length);
        int index = Arrays.binarySearch(written, object + VmClass.FIRST_FIELD);
        int next = index >= 0 ? index : -index - 1;
        return next < written.length && written[next] < end;
    }
}
