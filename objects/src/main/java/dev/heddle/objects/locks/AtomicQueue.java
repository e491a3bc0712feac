package dev.heddle.objects.locks;

import java.util.concurrent.atomic.AtomicReference;

/**
 * A first-in, first-out line in which joining, asking "am I the head?" and leaving are one atomic step each.
 *
 * <p>A general queue would need a lock or a retry loop, and either can starve a caller. This one stores no links: each
 * member remembers who was ahead of it, and is the head once that one has left.
 */
final class AtomicQueue {
    /** A place in the line. The two tokens are compared by identity and never reused. */
    record Place(Object token, Object tokenAhead) {}

    private volatile Object lastDequeued = new Object();
    private final AtomicReference<Object> lastEnqueued = new AtomicReference<>(lastDequeued);

    Place enqueue() {
        Object token = new Object();
        return new Place(token, lastEnqueued.getAndSet(token));
    }

    boolean isHead(Place place) {
        return lastDequeued == place.tokenAhead();
    }

    void dequeue(Place head) {
        lastDequeued = head.token();
    }
}
