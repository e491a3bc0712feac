package dev.heddle;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicReference;

/** Small objects, right and wrong, for the tests of the DSL. */
final class Subjects {
    private Subjects() {}

    static final class LostUpdate {
        private volatile int count;

        int increment() {
            int next = count + 1;
            count = next;
            return next;
        }

        int get() {
            return count;
        }
    }

    static class LockedQueue {
        final ArrayDeque<Integer> elements = new ArrayDeque<>();

        synchronized void enqueue(int value) {
            elements.addLast(value);
        }

        synchronized Integer dequeue() {
            return elements.pollFirst();
        }
    }

    /** Atomic, and so linearizable as its own specification, but no queue. */
    static final class LockedStack extends LockedQueue {
        @Override
        synchronized Integer dequeue() {
            return elements.pollLast();
        }
    }

    /** Right for one producer and one consumer only. */
    static final class Ring {
        private final AtomicIntegerArray slots = new AtomicIntegerArray(2);
        private volatile int head;
        private volatile int tail;

        boolean offer(int value) {
            int end = tail;
            if (end - head == slots.length()) {
                return false;
            }
            slots.set(end % slots.length(), value);
            tail = end + 1;
            return true;
        }

        Integer poll() {
            int start = head;
            if (start == tail) {
                return null;
            }
            int value = slots.get(start % slots.length());
            head = start + 1;
            return value;
        }
    }

    /** Loses an element only when two calls meet at the resize, after twelve others. */
    static final class RacyResize {
        private volatile int[] table = new int[13];
        private int size;

        void add(int value) {
            int[] seen = table;
            synchronized (this) {
                if (size >= seen.length) {
                    seen = Arrays.copyOf(seen, 2 * seen.length);
                    table = seen;
                }
                seen[size++] = value;
            }
        }

        synchronized int sum() {
            int sum = 0;
            for (int value : table) {
                sum += value;
            }
            return sum;
        }
    }

    /** Reads an element after giving its slot up, which matters only once the ring of six is full and wraps. */
    static final class EarlyRelease {
        private final AtomicIntegerArray slots = new AtomicIntegerArray(6);
        private int head;
        private int tail;

        synchronized boolean offer(int value) {
            if (tail - head == slots.length()) {
                return false;
            }
            slots.set(tail++ % slots.length(), value);
            return true;
        }

        Integer poll() {
            int slot;
            synchronized (this) {
                if (head == tail) {
                    return null;
                }
                slot = head++ % slots.length();
            }
            return slots.get(slot);
        }
    }

    /** Treiber's stack, but it reuses the last node that it popped, and so has the ABA problem. */
    static final class RecyclingStack {
        private static final class Node {
            volatile int value;
            volatile Node next;
        }

        private final AtomicReference<Node> top = new AtomicReference<>();
        private final AtomicReference<Node> spare = new AtomicReference<>();

        void push(int value) {
            Node recycled = spare.getAndSet(null);
            Node node = recycled != null ? recycled : new Node();
            node.value = value;
            do {
                node.next = top.get();
            } while (!top.compareAndSet(node.next, node));
        }

        Integer pop() {
            while (true) {
                Node node = top.get();
                if (node == null) {
                    return null;
                }
                if (top.compareAndSet(node, node.next)) {
                    int value = node.value;
                    spare.set(node);
                    return value;
                }
            }
        }
    }

    /** A spin lock that counts its own retries, so that its states never repeat. */
    static final class CountingSpinner {
        private final AtomicInteger held = new AtomicInteger();
        private final boolean locksTheRead;
        private volatile int count;
        private volatile long retries;

        CountingSpinner(boolean locksTheRead) {
            this.locksTheRead = locksTheRead;
        }

        int increment() {
            int early = count;
            long spins = 0;
            while (!held.compareAndSet(0, 1)) {
                spins++;
            }
            retries = Math.min(retries, spins);
            int next = (locksTheRead ? count : early) + 1;
            count = next;
            held.set(0);
            return next;
        }
    }
}
