package dev.heddle.objects.internal;

import dev.heddle.objects.internal.LinkedCell.Link;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;

/**
 * Load-linked/store-conditional where the caller keeps the link, so that it needs no process id. Each call is one step.
 *
 * <p>Every write installs a new link object, and one that a caller still holds cannot be reused. So a store fails after
 * any write, even of the same value, and never otherwise.
 */
public final class LinkedCell<T> {
    /** The result of one write, compared by identity. */
    public static final class Link<T> {
        private final T value;

        private Link(T value) {
            this.value = value;
        }

        public T value() {
            return value;
        }
    }

    private final AtomicReference<Link<T>> current;

    public LinkedCell(T initial) {
        current = new AtomicReference<>(new Link<>(initial));
    }

    public T read() {
        return loadLinked().value();
    }

    public void write(T value) {
        current.set(new Link<>(value));
    }

    public Link<T> loadLinked() {
        return Objects.requireNonNull(current.get());
    }

    public boolean storeConditional(Link<T> link, T value) {
        return current.compareAndSet(link, new Link<>(value));
    }
}
