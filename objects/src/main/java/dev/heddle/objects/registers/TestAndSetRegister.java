package dev.heddle.objects.registers;

import java.util.concurrent.atomic.AtomicBoolean;

/** A bit that can be read and set in one atomic step. It starts clear, and each call is one step. */
public final class TestAndSetRegister {
    private final AtomicBoolean bit = new AtomicBoolean();

    /** Creates a clear bit. */
    public TestAndSetRegister() {}

    /** Sets the bit and returns whether it was set already. */
    public boolean testAndSet() {
        return bit.getAndSet(true);
    }

    /** Clears the bit. */
    public void reset() {
        bit.set(false);
    }

    /** Returns whether the bit is set. */
    public boolean read() {
        return bit.get();
    }
}
