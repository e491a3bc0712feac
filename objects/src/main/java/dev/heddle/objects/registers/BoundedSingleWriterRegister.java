package dev.heddle.objects.registers;

/**
 * A read/write register for the integers 0 to {@code size - 1} that only one process may write. Each call is one step.
 */
public final class BoundedSingleWriterRegister {
    private final Capacity capacity;
    private final SingleWriterRegister<Integer> register;

    /** Creates a register with {@code size} possible values that holds 0 and belongs to the process {@code writer}. */
    public BoundedSingleWriterRegister(int writer, int size) {
        capacity = new Capacity(size);
        register = new SingleWriterRegister<>(writer, 0);
    }

    /** Returns the value last written, or 0. */
    public int read() {
        return register.read();
    }

    /**
     * Replaces the value.
     *
     * @throws IllegalArgumentException if the process is not the register's writer, or the value is out of range
     */
    public void write(int process, int value) {
        register.write(process, capacity.check(value));
    }
}
