package dev.heddle.objects.registers;

import dev.heddle.objects.internal.Checks;

/** A read/write register for the integers 0 to {@code size - 1} that any process may write. Each call is one step. */
public final class BoundedMultiWriterRegister implements Register<Integer> {
    private final Capacity capacity;
    private volatile int value;

    /** Creates a register with {@code size} possible values that holds 0. */
    public BoundedMultiWriterRegister(int size) {
        capacity = new Capacity(size);
    }

    @Override
    public Integer read() {
        return value;
    }

    /**
     * Replaces the value.
     *
     * @throws IllegalArgumentException if the value is out of range
     */
    @Override
    public void write(Integer value) {
        this.value = capacity.check(Checks.value(value));
    }
}
