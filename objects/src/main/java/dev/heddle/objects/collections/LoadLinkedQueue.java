package dev.heddle.objects.collections;

import dev.heddle.objects.internal.Checks;
import dev.heddle.objects.internal.LinkedCell;
import dev.heddle.objects.internal.LinkedCell.Link;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The lock-free queue of Michael and Scott on load-linked/store-conditional. An enqueue links its node and then moves
 * the tail; whoever finds the tail lagging moves it instead of waiting.
 *
 * <p>Linearizable and lock-free: a store fails only because another succeeded.
 *
 * <p>Cost: alone, an enqueue takes four register steps and a dequeue three.
 *
 * @param <T> the type of the elements
 */
public final class LoadLinkedQueue<T> implements ConcurrentQueue<T> {
    private static final class Cell<T> {
        /** Once the cell is linked, only the dequeue that wins it touches this. */
        @Nullable
        T value;

        final LinkedCell<Optional<Cell<T>>> next = new LinkedCell<>(Optional.empty());
    }

    private final LinkedCell<Cell<T>> head;
    private final LinkedCell<Cell<T>> tail;

    /** Creates an empty queue. */
    public LoadLinkedQueue() {
        Cell<T> dummy = new Cell<>();
        head = new LinkedCell<>(dummy);
        tail = new LinkedCell<>(dummy);
    }

    @Override
    public void enqueue(T value) {
        Cell<T> cell = new Cell<>();
        cell.value = Checks.value(value);
        while (true) {
            Link<Cell<T>> last = tail.loadLinked();
            Link<Optional<Cell<T>>> next = last.value().next.loadLinked();
            if (next.value().isPresent()) {
                tail.storeConditional(last, next.value().get());
            } else if (last.value().next.storeConditional(next, Optional.of(cell))) {
                tail.storeConditional(last, cell);
                return;
            }
        }
    }

    @Override
    public @Nullable T dequeue() {
        while (true) {
            Link<Cell<T>> dummy = head.loadLinked();
            Cell<T> first = dummy.value().next.read().orElse(null);
            if (first == null) {
                return null;
            }
            // The head may pass a lagging tail: cells are never reused, so the tail still finds its way.
            if (head.storeConditional(dummy, first)) {
                T value = first.value;
                first.value = null; // The new dummy must not keep the value alive.
                return value;
            }
        }
    }
}
