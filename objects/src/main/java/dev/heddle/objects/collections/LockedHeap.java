package dev.heddle.objects.collections;

import dev.heddle.objects.internal.Checks;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.locks.Lock;
import org.jspecify.annotations.Nullable;

/**
 * A binary heap behind one lock: the parent of slot i is slot (i - 1) / 2, and is at least as urgent.
 *
 * <p>Linearizable and as fair as its lock. It is not lock-free: a stalled holder stops everyone.
 *
 * <p>Cost: one entry and O(log n) work a call, for n items.
 *
 * @param <T> the type of the items
 */
public final class LockedHeap<T> implements ConcurrentPriorityQueue<T> {
    private record Ranked<T>(T item, int priority) {}

    private final Lock lock;
    private final List<Ranked<T>> heap = new ArrayList<>();

    /** Creates an empty heap guarded by the lock. */
    public LockedHeap(Lock lock) {
        this.lock = Checks.given(lock, "lock");
    }

    @Override
    public void add(T item, int priority) {
        Ranked<T> ranked = new Ranked<>(Checks.value(item), priority);
        lock.lock();
        try {
            heap.add(ranked);
            for (int at = heap.size() - 1; at > 0 && precedes(at, (at - 1) / 2); at = (at - 1) / 2) {
                Collections.swap(heap, at, (at - 1) / 2);
            }
        } finally {
            lock.unlock();
        }
    }

    @Override
    public @Nullable T removeMin() {
        lock.lock();
        try {
            if (heap.isEmpty()) {
                return null;
            }
            Collections.swap(heap, 0, heap.size() - 1);
            T least = heap.remove(heap.size() - 1).item();
            siftDown();
            return least;
        } finally {
            lock.unlock();
        }
    }

    private void siftDown() {
        int at = 0;
        while (2 * at + 1 < heap.size()) {
            int left = 2 * at + 1;
            int child = left + 1 < heap.size() && precedes(left + 1, left) ? left + 1 : left;
            if (!precedes(child, at)) {
                return;
            }
            Collections.swap(heap, at, child);
            at = child;
        }
    }

    private boolean precedes(int slot, int other) {
        return heap.get(slot).priority() < heap.get(other).priority();
    }
}
