package dev.heddle.objects.collections;

import dev.heddle.objects.internal.Checks;
import java.util.concurrent.locks.Lock;
import org.jspecify.annotations.Nullable;

/**
 * The two-lock queue of Michael and Scott: a dummy node keeps the head and the tail apart, so that an enqueue and a
 * dequeue can run at once, each under its own lock.
 *
 * <p>Linearizable and as fair as its locks. It is not lock-free.
 *
 * <p>Cost: one entry and constant work a call.
 *
 * @param <T> the type of the elements
 */
public final class TwoLockQueue<T> implements ConcurrentQueue<T> {
    private static final class Cell<T> {
        @Nullable
        T value;
        /** Volatile, because both ends use the dummy's link when the queue is empty. */
        volatile @Nullable Cell<T> next;
    }

    private final Guard headGuard;
    private final Guard tailGuard;
    private Cell<T> dummy = new Cell<>();
    private Cell<T> tail = dummy;

    /** Creates an empty queue whose dequeues take {@code headLock} and whose enqueues take {@code tailLock}. */
    public TwoLockQueue(Lock headLock, Lock tailLock) {
        headGuard = Guard.of(headLock);
        tailGuard = Guard.of(tailLock);
    }

    @Override
    public void enqueue(T value) {
        Cell<T> cell = new Cell<>();
        cell.value = Checks.value(value);
        tailGuard.enter();
        try {
            tail.next = cell;
            tail = cell;
        } finally {
            tailGuard.leave();
        }
    }

    @Override
    public @Nullable T dequeue() {
        headGuard.enter();
        try {
            Cell<T> first = dummy.next;
            if (first == null) {
                return null;
            }
            dummy = first;
            T value = first.value;
            first.value = null; // The new dummy must not keep the value alive.
            return value;
        } finally {
            headGuard.leave();
        }
    }
}
