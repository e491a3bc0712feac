package dev.heddle.objects.broken;

import dev.heddle.objects.collections.ConcurrentPriorityQueue;
import dev.heddle.objects.collections.ConcurrentStack;
import dev.heddle.objects.collections.LoadLinkedStack;
import dev.heddle.objects.internal.Checks;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One lock-free bin for each priority, scanned from the least. It is not linearizable: a scan misses an item that is
 * added behind it, and returns a less urgent one that was added later still.
 *
 * @param <T> the type of the items
 */
public final class BinScanPriorityQueue<T> implements ConcurrentPriorityQueue<T> {
    private final List<ConcurrentStack<T>> bins = new ArrayList<>();

    /** Creates an empty queue for the priorities 0 to {@code priorities - 1}. */
    public BinScanPriorityQueue(int priorities) {
        Checks.size(priorities, "priorities");
        while (bins.size() < priorities) {
            bins.add(new LoadLinkedStack<>());
        }
    }

    @Override
    public void add(T item, int priority) {
        if (priority < 0 || priority >= bins.size()) {
            throw new IllegalArgumentException("No priority " + priority + ": this queue has 0 to " + (bins.size() - 1)
                    + ". Use one of them, or a queue with more");
        }
        bins.get(priority).push(item);
    }

    @Override
    public @Nullable T removeMin() {
        for (ConcurrentStack<T> bin : bins) {
            T item = bin.pop();
            if (item != null) {
                return item;
            }
        }
        return null;
    }
}
