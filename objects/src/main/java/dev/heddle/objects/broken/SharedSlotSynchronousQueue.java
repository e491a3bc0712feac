package dev.heddle.objects.broken;

import dev.heddle.objects.internal.Checks;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * Lets the next giver fill the slot as soon as it is empty. The giver before then takes that item for its own, and waits on.
 *
 * @param <T> the type of the items
 */
public final class SharedSlotSynchronousQueue<T> {
    private final Lock lock = new ReentrantLock();
    private final Condition changed = lock.newCondition();
    private @Nullable T item;

    /** Waits until another call has taken the item. */
    public void put(T given) {
        Checks.value(given);
        lock.lock();
        try {
            while (item != null) {
                changed.awaitUninterruptibly();
            }
            item = given;
            changed.signalAll();
            while (item != null) {
                changed.awaitUninterruptibly();
            }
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
