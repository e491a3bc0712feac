package dev.heddle.objects.registers;

/**
 * A shared cell that any process may read and write.
 *
 * @param <T> the type of the value
 */
public interface Register<T> {
    /** Returns the value last written, or the initial value. */
    T read();

    /** Replaces the value. */
    void write(T value);
}
