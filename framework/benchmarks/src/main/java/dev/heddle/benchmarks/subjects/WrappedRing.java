package dev.heddle.benchmarks.subjects;

import java.util.concurrent.atomic.AtomicIntegerArray;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jspecify.annotations.Nullable;

/** Reads a slot after giving it up, which matters only when the ring of four is full. */
public class WrappedRing {
    private static final int CAPACITY = 4;
    private final AtomicIntegerArray slots = new AtomicIntegerArray(CAPACITY);
    private int taken;
    private int size;

    @Operation
    public synchronized boolean offer(int element) {
        if (size < CAPACITY) {
            slots.set((taken + size++) % CAPACITY, element);
            return true;
        }
        return false;
    }

    @Operation
    public @Nullable Integer poll() {
        int slot = release();
        return slot < 0 ? null : slots.get(slot);
    }

    private synchronized int release() {
        if (size == 0) {
            return -1;
        }
        size--;
        return taken++ % CAPACITY;
    }
}
