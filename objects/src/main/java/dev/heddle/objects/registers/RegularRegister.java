package dev.heddle.objects.registers;

import dev.heddle.objects.internal.Checks;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * A single-writer register that is only regular: a read that overlaps a write returns the old value or the new one, and a
 * later read may return the old one again. It draws which at random, so a model checker tries both.
 *
 * <p>A read is one step, and a write is three.
 *
 * @param <T> the type of the value
 */
public final class RegularRegister<T> implements Register<T> {
    private record Contents<T>(T value, @Nullable T incoming) {}

    private volatile Contents<T> cell;

    /** Creates a register that holds {@code initial}. */
    public RegularRegister(T initial) {
        cell = new Contents<>(Checks.value(initial), null);
    }

    /** Returns the value last written, or one that is being written. */
    @Override
    public T read() {
        Contents<T> seen = cell;
        T incoming = seen.incoming();
        return incoming != null && ThreadLocalRandom.current().nextBoolean() ? incoming : seen.value();
    }

    /**
     * Replaces the value.
     *
     * @throws IllegalStateException if it finds another write under way
     */
    @Override
    public void write(T value) {
        Checks.value(value);
        Contents<T> old = cell;
        Checks.soleWriter(old.incoming() == null);
        cell = new Contents<>(old.value(), value);
        cell = new Contents<>(value, null);
    }
}
