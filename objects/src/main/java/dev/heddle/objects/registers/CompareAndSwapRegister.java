package dev.heddle.objects.registers;

import dev.heddle.objects.internal.Checks;

/**
 * A register that can be overwritten on condition that it holds an expected value.
 *
 * <p>Values are compared by {@code equals}, so boxed numbers behave as numbers. The hardware compares references, so
 * {@link #compareAndSet} tries again if an equal value was written meanwhile: it is lock-free, and takes two steps
 * alone. Reads and writes take one.
 *
 * @param <T> the type of the value
 */
public final class CompareAndSwapRegister<T> extends AtomicRegister<T> {
    /** Creates a register that holds {@code initial}. */
    public CompareAndSwapRegister(T initial) {
        super(initial);
    }

    /** Stores {@code value} if the register holds {@code expected}, and returns whether it did. */
    public boolean compareAndSet(T expected, T value) {
        Checks.value(expected);
        Checks.value(value);
        for (T seen = read(); seen.equals(expected); seen = read()) {
            if (cell.compareAndSet(seen, value)) {
                return true;
            }
        }
        return false;
    }
}
