package dev.heddle.benchmarks.subjects;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jspecify.annotations.Nullable;

/** Correct. */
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
        for (boolean linked = false; !linked; ) {
            Node last = Objects.requireNonNull(tail.get());
            linked = last.next.compareAndSet(null, node);
            tail.compareAndSet(last, linked ? node : last.next.get());
        }
    }

    @Operation
    public @Nullable Integer dequeue() {
        while (true) {
            Node sentinel = Objects.requireNonNull(head.get());
            Node first = sentinel.next.get();
            if (first == null) {
                return null;
            }
            if (head.compareAndSet(sentinel, first)) {
                return first.element;
            }
        }
    }
}
