package dev.heddle.vm.internal.natives;

import dev.heddle.vm.internal.code.VmField;
import dev.heddle.vm.internal.heap.Heap;
import dev.heddle.vm.internal.standins.WorldState;
import java.util.Locale;

/** The cells of {@link WorldState}, which undo and fingerprints cover like any other. Using one is not a step. */
enum World {
    HASHES,
    THREADS,

    DRAWS,
    BLOCKS;

    VmField field(Heap heap) {
        return heap.program.classOf(WorldState.class).statics().field(name().toLowerCase(Locale.ROOT));
    }

    int holder(Heap heap) {
        return heap.imports.statics(field(heap).owner);
    }

    long get(Heap heap) {
        return heap.read(holder(heap), field(heap).slot);
    }

    void set(Heap heap, long value) {
        heap.write(holder(heap), field(heap).slot, value);
    }

    long next(Heap heap) {
        long value = get(heap);
        set(heap, value + 1);
        return value;
    }
}
