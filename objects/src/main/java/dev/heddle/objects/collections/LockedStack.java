package dev.heddle.objects.collections;

import java.util.concurrent.locks.Lock;
import org.jspecify.annotations.Nullable;

/**
 * A linked stack behind one lock.
 *
 * <p>Linearizable and as fair as its lock. It is not lock-free: a stalled holder stops everyone.
 *
 * <p>Cost: one entry and constant work a call.
 *
 * @param <T> the type of the elements
 */
public final class LockedStack<T> implements ConcurrentStack<T> {
    private final Guard guard;
    private @Nullable Node<T> top;

    /** Creates an empty stack guarded by the lock. */
    public LockedStack(Lock lock) {
        this(Guard.of(lock));
    }

    private LockedStack(Guard guard) {
        this.guard = guard;
    }

    /** Creates an empty stack guarded by one test-and-set bit. Any number of threads may use it, and one may starve. */
    public static <T> LockedStack<T> onTestAndSet() {
        return new LockedStack<>(Guard.onTestAndSet());
    }

    @Override
    public void push(T value) {
        Node<T> node = new Node<>(value);
        guard.enter();
        try {
            node.next = top;
            top = node;
        } finally {
            guard.leave();
        }
    }

    @Override
    public @Nullable T pop() {
        guard.enter();
        try {
            Node<T> first = top;
            if (first == null) {
                return null;
            }
            top = first.next;
            return first.value;
        } finally {
            guard.leave();
        }
    }
}
