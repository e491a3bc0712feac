package example;

import java.util.concurrent.atomic.AtomicReference;

/** The lock-free queue of Michael and Scott. Replace a {@code compareAndSet} by a {@code set} to see a report. */
public class MyQueue<T> {
    private static final class Node<T> {
        final T value;
        final AtomicReference<Node<T>> next = new AtomicReference<>();

        Node(T value) {
            this.value = value;
        }
    }

    private final AtomicReference<Node<T>> head = new AtomicReference<>(new Node<>(null));
    private final AtomicReference<Node<T>> tail = new AtomicReference<>(head.get());

    public boolean offer(T value) {
        Node<T> node = new Node<>(value);
        while (true) {
            Node<T> last = tail.get();
            if (last.next.compareAndSet(null, node)) {
                tail.compareAndSet(last, node);
                return true;
            }
            tail.compareAndSet(last, last.next.get());
        }
    }

    public T poll() {
        while (true) {
            Node<T> sentinel = head.get();
            Node<T> first = sentinel.next.get();
            if (first == null || head.compareAndSet(sentinel, first)) {
                return first == null ? null : first.value;
            }
        }
    }
}
