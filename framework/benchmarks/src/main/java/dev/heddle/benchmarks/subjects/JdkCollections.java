package dev.heddle.benchmarks.subjects;

import java.util.Hashtable;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingDeque;
import java.util.concurrent.LinkedBlockingQueue;
import org.jetbrains.lincheck.datastructures.Operation;

/** Correct collections of the JDK. Each names its class itself, so that a changed copy can take its place. */
public final class JdkCollections {
    private JdkCollections() {}

    public static class LinkedQueue extends QueueOperations {
        public LinkedQueue() {
            super(new ConcurrentLinkedQueue<>());
        }
    }

    public static class TwoLockQueue extends QueueOperations {
        public TwoLockQueue() {
            super(new LinkedBlockingQueue<>(20));
        }
    }

    public static class ArrayQueue extends QueueOperations {
        public ArrayQueue() {
            super(new ArrayBlockingQueue<>(5));
        }
    }

    public static class LockedDeque extends QueueOperations {
        public LockedDeque() {
            super(new LinkedBlockingDeque<>());
        }
    }

    public static class Table extends MapOperations {
        @SuppressWarnings("JdkObsolete") // It is the subject.
        public Table() {
            super(new Hashtable<>(2));
        }
    }

    public static class CopiedList {
        private final CopyOnWriteArrayList<Integer> list = new CopyOnWriteArrayList<>();

        @Operation
        public boolean addIfAbsent(int element) {
            return list.addIfAbsent(element);
        }

        @Operation
        public boolean remove(int element) {
            return list.remove(Integer.valueOf(element));
        }

        @Operation
        public boolean contains(int element) {
            return list.contains(element);
        }
    }
}
