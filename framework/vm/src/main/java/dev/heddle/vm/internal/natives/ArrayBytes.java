package dev.heddle.vm.internal.natives;

import dev.heddle.vm.internal.code.Slots;
import dev.heddle.vm.internal.exec.GuestException;
import dev.heddle.vm.internal.exec.NativeCall;
import dev.heddle.vm.internal.heap.Heap;

/** Treats a primitive array as bytes, for accesses of another width than its elements'. Each is one step. */
final class ArrayBytes {
    private ArrayBytes() {}

    static int sizeOf(char kind) {
        return switch (kind) {
            case 'Z', 'B' -> 1;
            case 'C', 'S' -> 2;
            case 'I', 'F' -> 4;
            default -> 8;
        };
    }

    /** Where an access goes, and how it reads the bytes there. */
    record View(int array, long offset, char kind, boolean bigEndian) {}

    static long apply(NativeCall call, Atomic operation, View view, int ordering, long first, long second) {
        Heap heap = call.heap;
        int array = view.array();
        int size = sizeOf(view.kind());
        int elementSize = sizeOf(heap.classOf(array).elementKind);
        if (view.offset() < 0 || view.offset() + size > (long) heap.length(array) * elementSize) {
            throw GuestException.outOfBounds(view.offset(), heap.length(array) * elementSize - size + 1);
        }
        long old = 0;
        for (int i = 0; i < size; i++) {
            old |= byteAt(heap, array, view.offset() + i) << (8 * (view.bigEndian() ? size - 1 - i : i));
        }
        old = Slots.narrow(old, view.kind());
        boolean writes = operation.writes(old, first);
        int slot = Heap.FIRST_ELEMENT + (int) (view.offset() / elementSize);
        if (!call.machine.visibility.admit(
                array, slot, heap.elementLocation(array), operation.access(ordering, writes))) {
            return call.stop();
        }
        for (int other = slot + 1; other < slot + size / elementSize && heap.isShared(array); other++) {
            call.machine.visibility.touch(array + other, writes, false);
        }
        long next = operation.next(old, view.kind(), first, second);
        for (int i = 0; writes && i < size; i++) {
            setByte(heap, array, view.offset() + i, next >>> (8 * (view.bigEndian() ? size - 1 - i : i)));
        }
        return operation.result(old, writes);
    }

    /** Elements are laid out with their low byte first. */
    static long byteAt(Heap heap, int array, long offset) {
        int size = sizeOf(heap.classOf(array).elementKind);
        return (heap.read(array, Heap.FIRST_ELEMENT + (int) (offset / size)) >>> (8 * (offset % size))) & 0xFF;
    }

    static void setByte(Heap heap, int array, long offset, long value) {
        char kind = heap.classOf(array).elementKind;
        int slot = Heap.FIRST_ELEMENT + (int) (offset / sizeOf(kind));
        long shift = 8 * (offset % sizeOf(kind));
        long element = (heap.read(array, slot) & ~(0xFFL << shift)) | (value & 0xFF) << shift;
        heap.write(array, slot, Slots.narrow(element, kind));
    }
}
