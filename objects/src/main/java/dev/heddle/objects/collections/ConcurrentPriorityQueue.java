package dev.heddle.objects.collections;

import org.jspecify.annotations.Nullable;

/**
 * A multiset of items, each with a priority. The least number is the most urgent.
 *
 * @param <T> the type of the items
 */
public interface ConcurrentPriorityQueue<T> {
    /** Adds an item. */
    void add(T item, int priority);

    /** Removes and returns any one of the items with the least priority, or null if there is none. */
    @Nullable
    T removeMin();
}
