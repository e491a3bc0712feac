package course;

import java.util.concurrent.atomic.AtomicReference;

/** Wrong: nobody moves a lagging tail for another thread, so one that pauses blocks the rest. */
public class LockFreeQueue implements IntQueue {
    private record Node(int value, AtomicReference<Node> next) {}

    private final AtomicReference<Node> head = new AtomicReference<>(new Node(0, new AtomicReference<>()));
    private final AtomicReference<Node> tail = new AtomicReference<>(head.get());

    @Override
    public void enqueue(int value) {
        Node node = new Node(value, new AtomicReference<>());
        while (true) {
            Node last = tail.get();
            if (last.next().compareAndSet(null, node)) {
                tail.compareAndSet(last, node);
                return;
            }
        }
    }

    @Override
    public Integer dequeue() {
        while (true) {
            Node first = head.get();
            Node next = first.next().get();
            if (next == null) {
                return null;
            }
            if (head.compareAndSet(first, next)) {
                return next.value();
            }
        }
    }

    @Override
    public boolean isEmpty() {
        return head.get().next().get() == null;
    }
}
