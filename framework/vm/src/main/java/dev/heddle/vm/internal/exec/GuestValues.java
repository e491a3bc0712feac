package dev.heddle.vm.internal.exec;

import dev.heddle.vm.internal.CannotRunException;
import dev.heddle.vm.internal.code.Slots;
import dev.heddle.vm.internal.code.VmClass;
import dev.heddle.vm.internal.code.VmField;
import dev.heddle.vm.internal.heap.Heap;
import dev.heddle.vm.internal.heap.HostExports;
import dev.heddle.vm.internal.host.HostAccess;
import dev.heddle.vm.internal.host.LambdaMirrors;
import dev.heddle.vm.internal.jit.NotInlined;
import java.lang.reflect.Array;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Makes and reads the guest's strings, boxes, arrays and {@code Class} objects. */
public final class GuestValues {
    private final Heap heap;

    GuestValues(Heap heap) {
        this.heap = heap;
    }

    /** A new string, which unlike an imported one is freed by undo. */
    public int string(String text) {
        VmClass type = heap.program.classOf(String.class);
        HostAccess host = HostAccess.get();
        VmField value = type.field("value");
        VmField coder = type.field("coder");
        int string = heap.allocate(type);
        heap.writeReference(string, value.slot, Slots.reference(copy(host.read(text, value.hostOffset(), 'L'))));
        heap.write(string, coder.slot, Slots.unbox(host.read(text, coder.hostOffset(), 'B')));
        return string;
    }

    public String text(int string) {
        return (String) HostAccess.required(HostExports.export(heap, string));
    }

    /** Brings a host value in: an array as a new one that the guest may change, anything else by identity. */
    public int copy(@Nullable Object host) {
        if (host == null || !host.getClass().isArray()) {
            return heap.imports.addressOf(host);
        }
        int array = newArray(host.getClass(), Array.getLength(host));
        char kind = heap.classOf(array).elementKind;
        for (int i = 0; i < heap.length(array); i++) {
            Object element = Array.get(host, i);
            long cell = kind == 'L' ? Slots.reference(copy(element)) : Slots.unbox(element);
            heap.write(array, Heap.FIRST_ELEMENT + i, cell, kind);
        }
        return array;
    }

    public int newArray(Class<?> arrayType, int length) {
        VmClass type = heap.program.classOf(arrayType);
        return heap.allocateArray(type, checkedLength(length), type.arrayLocation());
    }

    /** An array of arrays, with a length for each of its first dimensions. */
    public int newArrays(Class<?> arrayType, long[] lengths) {
        for (long length : lengths) {
            checkedLength((int) length);
        }
        int array = newArray(arrayType, (int) lengths[0]);
        for (int i = 0; lengths.length > 1 && i < lengths[0]; i++) {
            int inner = newArrays(arrayType.getComponentType(), Arrays.copyOfRange(lengths, 1, lengths.length));
            heap.writeReference(array, Heap.FIRST_ELEMENT + i, Slots.reference(inner));
        }
        return array;
    }

    static int checkedLength(int length) {
        if (length < 0) {
            throw new GuestException(NegativeArraySizeException.class, String.valueOf(length));
        }
        return length;
    }

    public void checkCast(int object, Class<?> type) {
        if (object != 0 && !heap.classOf(object).isSubtypeOf(type)) {
            throw GuestException.badCast(heap.classOf(object).name, type);
        }
    }

    @NotInlined
    public void checkStore(VmClass arrayType, int element) {
        if (element != 0
                && !arrayType.is(Object[].class)
                && !heap.classOf(element).isSubtypeOf(arrayType.host().getComponentType())) {
            throw new GuestException(ArrayStoreException.class, heap.classOf(element).name);
        }
    }

    /** Boxes as {@code valueOf} does: small values are the host's cached objects. */
    public int box(long value, char kind) {
        Object host = Slots.box(value, kind);
        if (kind != 'F' && kind != 'D' && value >= Byte.MIN_VALUE && value <= Byte.MAX_VALUE) {
            return heap.imports.addressOf(host);
        }
        return newBox(host);
    }

    int newBox(Object host) {
        int box = heap.allocate(heap.program.classOf(host.getClass()));
        heap.write(box, VmClass.FIRST_FIELD, Slots.unbox(host));
        return box;
    }

    /** Converts between kinds as a method handle does: by boxing, unboxing and widening. */
    public long convert(long value, char from, char to) {
        if (from == to || to == 'V') {
            return value;
        }
        if (to == 'L') {
            return from == 'V' ? 0 : Slots.reference(box(value, from));
        }
        if (from != 'L') {
            return Slots.widen(value, from, to);
        }
        if (value == 0) {
            throw GuestException.nullPointer();
        }
        VmClass type = heap.classOf((int) value);
        if (!type.hasHost() || !HostExports.isBox(type.host())) {
            throw GuestException.badCast(type.name, HostAccess.boxOf(to));
        }
        return Slots.widen(heap.read((int) value, VmClass.FIRST_FIELD), type.fields[0].kind, to);
    }

    /** The {@code Class} object for a class. */
    public int mirror(VmClass type) {
        return heap.imports.addressOf(type.hasHost() ? type.host() : LambdaMirrors.of(type, type.interfaces()));
    }

    /** The host object behind one that only the host can make, such as a {@code Class} or a {@code VarHandle}. */
    public <T> T host(int object, Class<T> type) {
        if (object == 0) {
            throw GuestException.nullPointer();
        }
        Object host = heap.imports.hostOf(object);
        if (!type.isInstance(host)) {
            throw CannotRunException.unsupported(
                    "A " + heap.classOf(object).name + " that the machine made cannot serve as a " + type.getName());
        }
        return type.cast(host);
    }
}
