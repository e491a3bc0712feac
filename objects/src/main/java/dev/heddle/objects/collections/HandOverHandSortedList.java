package dev.heddle.objects.collections;

import dev.heddle.objects.internal.Checks;
import org.jspecify.annotations.Nullable;

/**
 * A sorted list with a test-and-set lock on each link. A walk takes the next lock before it lets go of the last, so it
 * holds at most two, and calls in different parts of the list run at once.
 *
 * <p>Linearizable and deadlock-free, since locks are taken in list order. It is not lock-free, and a call can starve.
 *
 * <p>Cost: one entry for each element passed.
 *
 * @param <T> the type of the elements
 */
public final class HandOverHandSortedList<T extends Comparable<? super T>> implements ConcurrentSet<T> {
    private record Cell<T>(T value, GuardedLink<T> next) {}

    private static final class GuardedLink<T> {
        final Guard guard = Guard.onTestAndSet();

        @Nullable
        Cell<T> cell;
    }

    private enum Action {
        ADD,
        REMOVE,
        LOOK
    }

    private final GuardedLink<T> head = new GuardedLink<>();

    /** Creates an empty list. */
    public HandOverHandSortedList() {}

    @Override
    public boolean add(T value) {
        return !visit(value, Action.ADD);
    }

    @Override
    public boolean remove(T value) {
        return visit(value, Action.REMOVE);
    }

    @Override
    public boolean contains(T value) {
        return visit(value, Action.LOOK);
    }

    /** Walks to the value's place, acts there, and returns whether the value was present. */
    private boolean visit(T value, Action action) {
        Checks.value(value);
        GuardedLink<T> held = head;
        held.guard.enter();
        try {
            Cell<T> cell = held.cell;
            while (cell != null && cell.value().compareTo(value) < 0) {
                cell.next().guard.enter();
                held.guard.leave();
                held = cell.next();
                cell = held.cell;
            }
            if (cell == null || cell.value().compareTo(value) != 0) {
                if (action == Action.ADD) {
                    insert(held, value);
                }
                return false;
            }
            if (action == Action.REMOVE) {
                unlink(held, cell);
            }
            return true;
        } finally {
            held.guard.leave();
        }
    }

    private void insert(GuardedLink<T> held, T value) {
        GuardedLink<T> next = new GuardedLink<>();
        next.cell = held.cell;
        held.cell = new Cell<>(value, next);
    }

    private void unlink(GuardedLink<T> held, Cell<T> cell) {
        // A call just ahead may still be changing the cell's own link.
        cell.next().guard.enter();
        held.cell = cell.next().cell;
        cell.next().guard.leave();
    }
}
