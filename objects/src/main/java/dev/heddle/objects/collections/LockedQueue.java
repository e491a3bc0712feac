package dev.heddle.objects.collections;

import java.util.concurrent.locks.Lock;
import org.jspecify.annotations.Nullable;

/**
 * A linked queue behind one lock.
 *
 * <p>Linearizable and as fair as its lock. It is not lock-free: a stalled holder stops everyone.
 *
 * <p>Cost: one entry and constant work a call.
 *
 * @param <T> the type of the elements
 */
public final class LockedQueue<T> implements ConcurrentQueue<T> {
    private final Guard guard;
    private @Nullable Node<T> head;
    private @Nullable Node<T> tail;

    /** Creates an empty queue guarded by the lock. */
    public LockedQueue(Lock lock) {
        this(Guard.of(lock));
    }

    private LockedQueue(Guard guard) {
        this.guard = guard;
    }

    /** Creates an empty queue guarded by one test-and-set bit. Any number of threads may use it, and one may starve. */
    public static <T> LockedQueue<T> onTestAndSet() {
        return new LockedQueue<>(Guard.onTestAndSet());
    }

    @Override
    public void enqueue(T value) {
        Node<T> node = new Node<>(value);
        guard.enter();
        try {
            if (tail == null) {
                head = node;
            } else {
                tail.next = node;
            }
            tail = node;
        } finally {
            guard.leave();
        }
    }

    @Override
    public @Nullable T dequeue() {
        guard.enter();
        try {
            Node<T> first = head;
            if (first == null) {
                return null;
            }
            head = first.next;
            if (head == null) {
                tail = null;
            }
            return first.value;
        } finally {
            guard.leave();
        }
    }
}
