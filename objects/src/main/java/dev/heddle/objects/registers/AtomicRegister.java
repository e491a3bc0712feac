package dev.heddle.objects.registers;

import dev.heddle.objects.internal.Checks;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;

/** The reads and writes that the registers with a stronger operation share. */
abstract class AtomicRegister<T> implements Register<T> {
    final AtomicReference<T> cell;

    AtomicRegister(T initial) {
        cell = new AtomicReference<>(Checks.value(initial));
    }

    @Override
    public T read() {
        return Objects.requireNonNull(cell.get());
    }

    @Override
    public void write(T value) {
        cell.set(Checks.value(value));
    }
}
