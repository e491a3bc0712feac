package dev.heddle.benchmarks.subjects;

import java.util.concurrent.atomic.AtomicReference;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jspecify.annotations.Nullable;

/** Correct. */
public class TreiberStack {
    static final class Node {
        volatile int element;
        volatile @Nullable Node below;
    }

    private final AtomicReference<@Nullable Node> top = new AtomicReference<>();

    Node obtain() {
        return new Node();
    }

    void retire(Node node) {}

    @Operation
    public void push(int element) {
        Node node = obtain();
        node.element = element;
        Node below;
        do {
            below = top.get();
            node.below = below;
        } while (!top.compareAndSet(below, node));
    }

    @Operation
    public @Nullable Integer pop() {
        for (Node node = top.get(); node != null; node = top.get()) {
            if (top.compareAndSet(node, node.below)) {
                int element = node.element;
                retire(node);
                return element;
            }
        }
        return null;
    }

    /** Reuses the last node that it popped, and so has the ABA problem. */
    public static class Recycling extends TreiberStack {
        private final AtomicReference<@Nullable Node> spare = new AtomicReference<>();

        @Override
        Node obtain() {
            Node node = spare.getAndSet(null);
            return node != null ? node : new Node();
        }

        @Override
        void retire(Node node) {
            spare.set(node);
        }
    }
}
