package dev.heddle.objects.registers;

import dev.heddle.objects.internal.Checks;

/**
 * A register that can be read and overwritten at once. Each call is one step.
 *
 * @param <T> the type of the value
 */
public final class SwapRegister<T> extends AtomicRegister<T> {
    /** Creates a register that holds {@code initial}. */
    public SwapRegister(T initial) {
        super(initial);
    }

    /** Stores the value and returns the one that it replaced. */
    public T swap(T value) {
        return cell.getAndSet(Checks.value(value));
    }
}
