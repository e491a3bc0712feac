package dev.heddle.objects.collections;

/**
 * A set. The sorted lists that implement it take two values as equal when they compare as 0.
 *
 * @param <T> the type of the elements
 */
public interface ConcurrentSet<T> {
    /** Adds the value, and returns whether it was absent. */
    boolean add(T value);

    /** Removes the value, and returns whether it was present. */
    boolean remove(T value);

    /** Returns whether the value is present. */
    boolean contains(T value);
}
