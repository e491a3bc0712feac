package dev.heddle.objects.registers;

import dev.heddle.objects.internal.Checks;
import java.util.function.UnaryOperator;

/**
 * A register whose value can be replaced, atomically, by any function of itself.
 *
 * <p>No hardware does this in one step, so {@link #readModifyWrite} is a compare-and-set loop: it is lock-free, and
 * takes two steps alone. Reads and writes take one.
 *
 * @param <T> the type of the value
 */
public final class ReadModifyWriteRegister<T> extends AtomicRegister<T> {
    /** Creates a register that holds {@code initial}. */
    public ReadModifyWriteRegister(T initial) {
        super(initial);
    }

    /** Applies the function and returns the old value. It may be called more than once, so it must be pure. */
    public T readModifyWrite(UnaryOperator<T> function) {
        Checks.given(function, "function");
        while (true) {
            T old = read();
            if (cell.compareAndSet(old, Checks.value(function.apply(old)))) {
                return old;
            }
        }
    }
}
