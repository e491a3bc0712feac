package course;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** Wrong: the JDK's own queue is against the rules. */
public class LockFreeQueue implements IntQueue {
    private final Queue<Integer> values = new ConcurrentLinkedQueue<>();

    @Override
    public void enqueue(int value) {
        values.add(value);
    }

    @Override
    public Integer dequeue() {
        return values.poll();
    }

    @Override
    public boolean isEmpty() {
        return values.isEmpty();
    }
}
