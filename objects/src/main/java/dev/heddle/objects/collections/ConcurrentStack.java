package dev.heddle.objects.collections;

import org.jspecify.annotations.Nullable;

/**
 * An unbounded last-in, first-out stack.
 *
 * @param <T> the type of the elements
 */
public interface ConcurrentStack<T> {
    /** Adds the value on top. */
    void push(T value);

    /** Removes and returns the value on top, or returns null if the stack is empty. */
    @Nullable
    T pop();
}
