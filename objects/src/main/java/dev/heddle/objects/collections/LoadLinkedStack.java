package dev.heddle.objects.collections;

import dev.heddle.objects.internal.Checks;
import dev.heddle.objects.internal.LinkedCell;
import dev.heddle.objects.internal.LinkedCell.Link;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Treiber's stack on load-linked/store-conditional: load the top, prepare the new one, and start again if the store
 * fails.
 *
 * <p>Linearizable and lock-free: a store fails only because another succeeded.
 *
 * <p>Cost: one register, and two steps a call alone.
 *
 * @param <T> the type of the elements
 */
public final class LoadLinkedStack<T> implements ConcurrentStack<T> {
    private record Cell<T>(T value, Optional<Cell<T>> below) {}

    private final LinkedCell<Optional<Cell<T>>> top = new LinkedCell<>(Optional.empty());

    /** Creates an empty stack. */
    public LoadLinkedStack() {}

    @Override
    public void push(T value) {
        Checks.value(value);
        Link<Optional<Cell<T>>> seen;
        do {
            seen = top.loadLinked();
        } while (!top.storeConditional(seen, Optional.of(new Cell<>(value, seen.value()))));
    }

    @Override
    public @Nullable T pop() {
        while (true) {
            Link<Optional<Cell<T>>> seen = top.loadLinked();
            Cell<T> first = seen.value().orElse(null);
            if (first == null) {
                return null;
            }
            if (top.storeConditional(seen, first.below())) {
                return first.value();
            }
        }
    }
}
