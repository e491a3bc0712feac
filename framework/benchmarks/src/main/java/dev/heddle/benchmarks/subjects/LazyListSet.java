package dev.heddle.benchmarks.subjects;

import java.util.Objects;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jspecify.annotations.Nullable;

/** Correct: the lazy list of Heller et al., which locks two nodes and then validates them. */
public class LazyListSet {
    private static final class Node {
        final long key;
        volatile @Nullable Node next;
        volatile boolean removed;

        Node(long key, @Nullable Node next) {
            this.key = key;
            this.next = next;
        }

        Node next() {
            return Objects.requireNonNull(next);
        }
    }

    private final Node head = new Node(Long.MIN_VALUE, new Node(Long.MAX_VALUE, null));

    private Node before(int key) {
        Node node = head;
        for (Node next = node.next(); next.key < key; next = node.next()) {
            node = next;
        }
        return node;
    }

    @Operation
    public boolean add(int key) {
        while (true) {
            Node left = before(key);
            synchronized (left) {
                Node right = left.next();
                if (!left.removed && right.key >= key) {
                    if (right.key == key) {
                        return false;
                    }
                    left.next = new Node(key, right);
                    return true;
                }
            }
        }
    }

    @Operation
    public boolean remove(int key) {
        while (true) {
            Node left = before(key);
            synchronized (left) {
                Node right = left.next();
                if (!left.removed && right.key >= key) {
                    return right.key == key && unlink(left, right);
                }
            }
        }
    }

    private static boolean unlink(Node left, Node node) {
        synchronized (node) {
            node.removed = true;
            left.next = node.next;
            return true;
        }
    }

    @Operation
    public boolean contains(int key) {
        Node node = head;
        while (node.key < key) {
            node = node.next();
        }
        return node.key == key && !node.removed;
    }
}
