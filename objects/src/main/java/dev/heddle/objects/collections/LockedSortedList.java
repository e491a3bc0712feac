package dev.heddle.objects.collections;

import dev.heddle.objects.internal.Checks;
import java.util.concurrent.locks.Lock;
import org.jspecify.annotations.Nullable;

/**
 * A set kept as a sorted linked list behind one lock.
 *
 * <p>Linearizable and as fair as its lock. It is not lock-free: a stalled holder stops everyone.
 *
 * <p>Cost: one entry and a walk along the list a call.
 *
 * @param <T> the type of the elements
 */
public final class LockedSortedList<T extends Comparable<? super T>> implements ConcurrentSet<T> {
    private final Guard guard;
    private @Nullable Node<T> head;

    /** Creates an empty list guarded by the lock. */
    public LockedSortedList(Lock lock) {
        this(Guard.of(lock));
    }

    private LockedSortedList(Guard guard) {
        this.guard = guard;
    }

    /** Creates an empty list guarded by one test-and-set bit. Any number of threads may use it, and one may starve. */
    public static <T extends Comparable<? super T>> LockedSortedList<T> onTestAndSet() {
        return new LockedSortedList<>(Guard.onTestAndSet());
    }

    @Override
    public boolean add(T value) {
        Node<T> node = new Node<>(value);
        guard.enter();
        try {
            Node<T> before = lastBelow(value);
            if (match(before, value) != null) {
                return false;
            }
            node.next = after(before);
            link(before, node);
            return true;
        } finally {
            guard.leave();
        }
    }

    @Override
    public boolean remove(T value) {
        Checks.value(value);
        guard.enter();
        try {
            Node<T> before = lastBelow(value);
            Node<T> found = match(before, value);
            if (found == null) {
                return false;
            }
            link(before, found.next);
            return true;
        } finally {
            guard.leave();
        }
    }

    @Override
    public boolean contains(T value) {
        Checks.value(value);
        guard.enter();
        try {
            return match(lastBelow(value), value) != null;
        } finally {
            guard.leave();
        }
    }

    /** Returns the last node below the value. Here and below, a null node stands for the place before the head. */
    private @Nullable Node<T> lastBelow(T value) {
        Node<T> before = null;
        for (Node<T> node = head; node != null && node.value.compareTo(value) < 0; node = node.next) {
            before = node;
        }
        return before;
    }

    private @Nullable Node<T> match(@Nullable Node<T> before, T value) {
        Node<T> node = after(before);
        return node != null && node.value.compareTo(value) == 0 ? node : null;
    }

    private @Nullable Node<T> after(@Nullable Node<T> before) {
        return before == null ? head : before.next;
    }

    private void link(@Nullable Node<T> before, @Nullable Node<T> node) {
        if (before == null) {
            head = node;
        } else {
            before.next = node;
        }
    }
}
