package dev.heddle.objects.memory;

import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * A bounded queue for one producer and one consumer. Each index has one writer, so neither needs an atomic update.
 *
 * <p>The slots are plain. Releasing an index, and acquiring it on the other side, is all that orders them.
 */
public final class SingleProducerRing {
    private final int[] slots;
    private final AtomicLong offered = new AtomicLong();
    private final AtomicLong polled = new AtomicLong();

    /** Creates an empty ring that holds so many elements. */
    public SingleProducerRing(int capacity) {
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
        offered.setRelease(at + 1);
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
