package dev.heddle.objects.collections;

import org.jspecify.annotations.Nullable;

/**
 * An unbounded first-in, first-out queue.
 *
 * @param <T> the type of the elements
 */
public interface ConcurrentQueue<T> {
    /** Adds the value at the tail. */
    void enqueue(T value);

    /** Removes and returns the value at the head, or returns null if the queue is empty. */
    @Nullable
    T dequeue();
}
