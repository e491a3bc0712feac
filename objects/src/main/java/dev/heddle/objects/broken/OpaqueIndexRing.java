package dev.heddle.objects.broken;

import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * A ring for one producer and one consumer, whose producer moves its index on opaquely. It is right under sequential consistency.
 *
 * <p>An opaque write orders nothing else, so under Java's memory model the consumer may see the index and then an empty slot.
 */
public final class OpaqueIndexRing {
    private final int[] slots;
    private final AtomicLong offered = new AtomicLong();
    private final AtomicLong polled = new AtomicLong();

    /** Creates an empty ring that holds so many elements. */
    public OpaqueIndexRing(int capacity) {
        if (capacity < 1) {
            throw new IllegalArgumentException("The capacity must be positive, but is " + capacity);
        }
        slots = new int[capacity];
    }

    /** For the producer alone. Returns false if the ring is full. */
    public boolean offer(int element) {
        long at = offered.getPlain();
        if (at - polled.getAcquire() == slots.length) {
            return false;
        }
        slots[(int) (at % slots.length)] = element;
        offered.setOpaque(at + 1);
        return true;
    }

    /** For the consumer alone. Returns null if the ring is empty. */
    public @Nullable Integer poll() {
        long at = polled.getPlain();
        if (at == offered.getAcquire()) {
            return null;
        }
        int element = slots[(int) (at % slots.length)];
        polled.setRelease(at + 1);
        return element;
    }
}
