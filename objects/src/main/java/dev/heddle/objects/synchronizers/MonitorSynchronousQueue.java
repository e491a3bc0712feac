package dev.heddle.objects.synchronizers;

import dev.heddle.objects.internal.Checks;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * A synchronous queue as a monitor. One giver at a time shows its item, and stays until it has seen it go.
 *
 * @param <T> the type of the items
 */
public final class MonitorSynchronousQueue<T> {
    private final Lock lock = new ReentrantLock();
    private final Condition changed = lock.newCondition();
    private @Nullable T item;
    private boolean hasGiver;

    /** Waits until another call has taken the item. */
    public void put(T given) {
        Checks.value(given);
        lock.lock();
        try {
            while (hasGiver) {
                changed.awaitUninterruptibly();
            }
            hasGiver = true;
            item = given;
            changed.signalAll();
            while (item != null) {
                changed.awaitUninterruptibly();
            }
            hasGiver = false;
            changed.signalAll();
        } finally {
            lock.unlock();
        }
    }

    /** Waits for an item. */
    public T take() {
        lock.lock();
        try {
            while (item == null) {
                changed.awaitUninterruptibly();
            }
            T taken = item;
            item = null;
            changed.signalAll();
            return taken;
        } finally {
            lock.unlock();
        }
    }
}
