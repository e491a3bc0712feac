package dev.heddle.benchmarks.programs;

import java.util.Arrays;

/** Starts and joins the threads of a program. */
final class Threads {
    interface Task {
        void run() throws Exception;
    }

    private Threads() {}

    /** Starts a thread for each task, in order, and waits for them all. */
    static void together(Task... tasks) throws InterruptedException {
        Thread[] threads = new Thread[tasks.length];
        for (int i = 0; i < tasks.length; i++) {
            Task task = tasks[i];
            threads[i] = new Thread(() -> {
                try {
                    task.run();
                } catch (Exception e) {
                    throw new IllegalStateException(e);
                }
            });
            threads[i].start();
        }
        for (Thread thread : threads) {
            thread.join();
        }
    }

    /** So many tasks, of which all but the last are the same. */
    static Task[] crowd(int count, Task each, Task last) {
        Task[] tasks = new Task[count];
        Arrays.fill(tasks, each);
        tasks[count - 1] = last;
        return tasks;
    }

    static void ensure(boolean condition, String otherwise) {
        if (!condition) {
            throw new AssertionError(otherwise);
        }
    }
}
