package dev.heddle.benchmarks.programs;

import static dev.heddle.benchmarks.programs.Threads.ensure;
import static dev.heddle.benchmarks.programs.Threads.together;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;

/** Each philosopher takes the left fork first, so all can hold one and wait for another. */
final class Philosophers {
    private Philosophers() {}

    static void run(int seats, boolean faulty) throws InterruptedException {
        Object[] forks = new Object[seats];
        Arrays.setAll(forks, seat -> new Object());
        AtomicInteger meals = new AtomicInteger();
        Threads.Task[] diners = new Threads.Task[seats];
        for (int left = 0; left < seats; left++) {
            int right = (left + 1) % seats;
            Object first = forks[faulty ? left : Math.min(left, right)];
            Object second = forks[faulty ? right : Math.max(left, right)];
            diners[left] = () -> {
                synchronized (first) {
                    synchronized (second) {
                        meals.incrementAndGet();
                    }
                }
            };
        }
        together(diners);
        ensure(meals.get() == seats, "someone did not eat");
    }
}
