package dev.heddle.benchmarks.subjects;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jspecify.annotations.Nullable;

/** Correct: Lamport's ring, for one producer and one consumer. */
public class SingleProducerRing {
    private static final int CAPACITY = 12;

    private final AtomicIntegerArray cells = new AtomicIntegerArray(CAPACITY);
    private final AtomicInteger head = new AtomicInteger();
    private final AtomicInteger tail = new AtomicInteger();

    @Operation(nonParallelGroup = "producer")
    public boolean offer(int element) {
        int at = tail.get();
        if (at - head.get() == CAPACITY) {
            return false;
        }
        cells.set(at % CAPACITY, element);
        tail.set(at + 1);
        return true;
    }

    @Operation(nonParallelGroup = "consumer")
    public @Nullable Integer poll() {
        int at = head.get();
        if (at == tail.get()) {
            return null;
        }
        int element = cells.get(at % CAPACITY);
        cells.set(at % CAPACITY, 0);
        head.set(at + 1);
        return element;
    }
}
