package dev.heddle.vm.internal.natives;

import dev.heddle.vm.internal.CannotRunException;
import dev.heddle.vm.internal.code.Slots;
import dev.heddle.vm.internal.exec.Access;
import dev.heddle.vm.internal.exec.GuestException;
import dev.heddle.vm.internal.exec.NativeCall;
import dev.heddle.vm.internal.heap.Heap;

/** Memory outside the heap. Each block is a byte array, and an address is the block's number and an offset into it. */
final class OffHeap {
    private static final int MAX_BLOCKS = 1 << 10;

    private OffHeap() {}

    static long allocate(NativeCall call) {
        return allocate(call, call.slot(1));
    }

    private static long allocate(NativeCall call, long size) {
        Heap heap = call.heap;
        int known = (int) World.BLOCKS.get(heap);
        int count = known == 0 ? 0 : heap.length(known);
        int index = 0;
        while (index < count && heap.read(known, Heap.FIRST_ELEMENT + index) != 0) {
            index++;
        }
        if (index == MAX_BLOCKS) {
            throw CannotRunException.limit(
                    "One run holds more than " + MAX_BLOCKS + " blocks of memory outside the heap");
        }
        replace(call, index, call.machine.values.newArray(byte[].class, (int) Math.min(size, Integer.MAX_VALUE)));
        return (index + 1L) << 32;
    }

    static long reallocate(NativeCall call) {
        Heap heap = call.heap;
        int old = blockAt(heap, call.slot(1));
        long address = allocate(call, call.slot(3));
        int block = blockAt(heap, address);
        for (int i = 0; i < Math.min(heap.length(old), heap.length(block)); i++) {
            heap.write(block, Heap.FIRST_ELEMENT + i, heap.read(old, Heap.FIRST_ELEMENT + i));
        }
        replace(call, indexOf(call.slot(1)), 0);
        return address;
    }

    /** A step of its own, so that the search finds a use after it. */
    static long free(NativeCall call) {
        int block = blockAt(call.heap, call.slot(1));
        if (!call.machine.visibility.admit(block, Heap.FIRST_ELEMENT, call.heap.elementLocation(block), Access.WRITE)) {
            return call.stop();
        }
        replace(call, indexOf(call.slot(1)), 0);
        return 0;
    }

    /** The table is copied and never changed, so that reading it needs no step. */
    private static void replace(NativeCall call, int index, int block) {
        Heap heap = call.heap;
        int known = (int) World.BLOCKS.get(heap);
        int count = known == 0 ? 0 : heap.length(known);
        int table = call.machine.values.newArray(Object[].class, Math.max(count, index + 1));
        for (int i = 0; i < count; i++) {
            heap.writeReference(table, Heap.FIRST_ELEMENT + i, heap.read(known, Heap.FIRST_ELEMENT + i));
        }
        heap.writeReference(table, Heap.FIRST_ELEMENT + index, Slots.reference(block));
        heap.writeReference(World.BLOCKS.holder(heap), World.BLOCKS.field(heap).slot, Slots.reference(table));
    }

    static int blockAt(Heap heap, long address) {
        int table = (int) World.BLOCKS.get(heap);
        int index = indexOf(address);
        if (table == 0 || index < 0 || index >= heap.length(table)) {
            throw CannotRunException.unsupported(
                    "The code uses memory outside the heap that it did not allocate inside the check. Allocate it in the factory or block");
        }
        int block = heap.readReference(table, Heap.FIRST_ELEMENT + index);
        if (block == 0) {
            throw new GuestException(InternalError.class, "memory is used after it was freed");
        }
        return block;
    }

    static long offsetOf(long address) {
        return address & 0xFFFFFFFFL;
    }

    private static int indexOf(long address) {
        return (int) (address >>> 32) - 1;
    }
}
