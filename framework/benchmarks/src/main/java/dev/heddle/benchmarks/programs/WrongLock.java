package dev.heddle.benchmarks.programs;

import static dev.heddle.benchmarks.programs.Threads.ensure;
import static dev.heddle.benchmarks.programs.Threads.together;

/** One of the threads that count takes another lock than the rest. */
final class WrongLock {
    private volatile int count;

    static void run(int threads, boolean faulty) throws InterruptedException {
        WrongLock shared = new WrongLock();
        Object usual = new Object();
        Object last = faulty ? new Object() : usual;
        together(Threads.crowd(threads, () -> shared.add(usual), () -> shared.add(last)));
        ensure(shared.count == threads, "an increment was lost");
    }

    private void add(Object lock) {
        synchronized (lock) {
            int before = count;
            count = before + 1;
        }
    }
}
