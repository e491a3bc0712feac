package dev.heddle.benchmarks.programs;

import static dev.heddle.benchmarks.programs.Threads.ensure;
import static dev.heddle.benchmarks.programs.Threads.together;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;

/** The owner of a work-stealing deque reads the top before it has lowered the bottom, so a task can run twice. */
final class WorkStealing {
    private static final int TASKS = 4;

    private final AtomicIntegerArray runs = new AtomicIntegerArray(TASKS);
    private final AtomicInteger top = new AtomicInteger();
    private volatile int bottom = TASKS;

    static void run(boolean faulty) throws InterruptedException {
        WorkStealing deque = new WorkStealing();
        Threads.Task thief = () -> {
            deque.steal();
            deque.steal();
        };
        together(
                () -> {
                    deque.pop(faulty);
                    deque.pop(faulty);
                },
                thief,
                thief);
    }

    private void pop(boolean faulty) {
        int last = bottom - 1;
        int first;
        if (faulty) {
            first = top.get();
            bottom = last;
        } else {
            bottom = last;
            first = top.get();
        }
        if (first < last) {
            execute(last);
            return;
        }
        if (first == last && top.compareAndSet(first, first + 1)) {
            execute(last);
        }
        bottom = last + 1;
    }

    private void steal() {
        int first = top.get();
        if (first < bottom && top.compareAndSet(first, first + 1)) {
            execute(first);
        }
    }

    private void execute(int task) {
        ensure(runs.incrementAndGet(task) == 1, "a task ran twice");
    }
}
