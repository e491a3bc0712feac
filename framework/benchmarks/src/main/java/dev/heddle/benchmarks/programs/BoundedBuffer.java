package dev.heddle.benchmarks.programs;

import static dev.heddle.benchmarks.programs.Threads.together;

/** Producers and consumers wait on one monitor, and {@code notify} may wake one of the wrong kind. */
final class BoundedBuffer {
    private final boolean faulty;
    private final int capacity;
    private int size;

    private BoundedBuffer(int capacity, boolean faulty) {
        this.capacity = capacity;
        this.faulty = faulty;
    }

    static void run(int capacity, int pairs, int items, boolean faulty) throws InterruptedException {
        BoundedBuffer buffer = new BoundedBuffer(capacity, faulty);
        Threads.Task[] tasks = new Threads.Task[2 * pairs];
        for (int i = 0; i < tasks.length; i++) {
            int change = i % 2 == 0 ? 1 : -1;
            tasks[i] = () -> {
                for (int item = 0; item < items; item++) {
                    buffer.putOrTake(change);
                }
            };
        }
        together(tasks);
    }

    private synchronized void putOrTake(int change) throws InterruptedException {
        while (size + change < 0 || size + change > capacity) {
            wait();
        }
        size += change;
        if (faulty) {
            notify();
        } else {
            notifyAll();
        }
    }
}
