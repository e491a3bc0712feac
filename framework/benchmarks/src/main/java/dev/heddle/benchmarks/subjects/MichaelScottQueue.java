package dev.heddle.benchmarks.subjects;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jspecify.annotations.Nullable;

/** Correct. As in the paper, with its checks that the head and tail have not moved. */
public class MichaelScottQueue {
    private static final class Node {
        final int element;
        final AtomicReference<@Nullable Node> next = new AtomicReference<>();

        Node(int element) {
            this.element = element;
        }
    }

    private final AtomicReference<Node> head;
    private final AtomicReference<Node> tail;

    public MichaelScottQueue() {
        Node sentinel = new Node(0);
        head = new AtomicReference<>(sentinel);
        tail = new AtomicReference<>(sentinel);
    }

    @Operation
    public void enqueue(int element) {
        Node node = new Node(element);
        while (true) {
            Node last = Objects.requireNonNull(tail.get());
            Node next = last.next.get();
            if (last != tail.get()) {
                continue;
            }
            if (next != null) {
                tail.compareAndSet(last, next);
            } else if (last.next.compareAndSet(null, node)) {
                tail.compareAndSet(last, node);
                return;
            }
        }
    }

    @Operation
    public @Nullable Integer dequeue() {
        while (true) {
            Node sentinel = Objects.requireNonNull(head.get());
            Node last = tail.get();
            Node first = sentinel.next.get();
            if (sentinel != head.get()) {
                continue;
            }
            if (first == null) {
                return null;
            }
            if (sentinel == last) {
                tail.compareAndSet(last, first);
            } else if (head.compareAndSet(sentinel, first)) {
                return first.element;
            }
        }
    }
}
