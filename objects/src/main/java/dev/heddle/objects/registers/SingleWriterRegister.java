package dev.heddle.objects.registers;

import dev.heddle.objects.internal.Checks;

/**
 * A read/write register of unbounded capacity that all may read and only one process may write. Each call is one step.
 *
 * @param <T> the type of the value
 */
public final class SingleWriterRegister<T> {
    private final int writer;
    private volatile T value;

    /** Creates a register that holds {@code initial} and belongs to the process {@code writer}. */
    public SingleWriterRegister(int writer, T initial) {
        if (writer < 0) {
            throw new IllegalArgumentException("No process " + writer + ": pass a writer id of 0 or more");
        }
        this.writer = writer;
        value = Checks.value(initial);
    }

    /** Returns the value last written, or the initial value. */
    public T read() {
        return value;
    }

    /**
     * Replaces the value.
     *
     * @throws IllegalArgumentException if the process is not the register's writer
     */
    public void write(int process, T value) {
        if (process != writer) {
            throw new IllegalArgumentException(
                    "Process " + process + " may not write this register, which belongs to process " + writer
                            + ": give it its own, or use a multi-writer register");
        }
        this.value = Checks.value(value);
    }
}
