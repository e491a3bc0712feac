package dev.heddle.objects.registers;

import dev.heddle.objects.internal.Checks;

/**
 * A read/write register of unbounded capacity that any process may write. Each call is one step.
 *
 * @param <T> the type of the value
 */
public final class MultiWriterRegister<T> implements Register<T> {
    private volatile T value;

    /** Creates a register that holds {@code initial}. */
    public MultiWriterRegister(T initial) {
        value = Checks.value(initial);
    }

    @Override
    public T read() {
        return value;
    }

    @Override
    public void write(T value) {
        this.value = Checks.value(value);
    }
}
