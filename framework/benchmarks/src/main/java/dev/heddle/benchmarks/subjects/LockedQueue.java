package dev.heddle.benchmarks.subjects;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.locks.ReentrantLock;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jspecify.annotations.Nullable;

/** Correct. */
public class LockedQueue {
    private final ReentrantLock lock = new ReentrantLock();
    private final Deque<Integer> elements = new ArrayDeque<>();

    @Operation
    public void enqueue(int element) {
        lock.lock();
        try {
            elements.addLast(element);
        } finally {
            lock.unlock();
        }
    }

    @Operation
    public @Nullable Integer dequeue() {
        lock.lock();
        try {
            return elements.pollFirst();
        } finally {
            lock.unlock();
        }
    }
}
