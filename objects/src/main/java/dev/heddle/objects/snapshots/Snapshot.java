package dev.heddle.objects.snapshots;

import java.util.List;

/**
 * A single-writer snapshot: an array with one component for each process, which only that process updates.
 *
 * @param <T> the type of the components
 */
public interface Snapshot<T> {
    /**
     * Sets the process's own component.
     *
     * @throws IllegalArgumentException if the id is not in 0 to {@code processes() - 1}
     */
    void update(int process, T value);

    /** Returns an immutable list of all components as they were at one instant of the call. Any thread may scan. */
    List<T> scan();

    /** Returns the number of processes, and so of components. */
    int processes();
}
