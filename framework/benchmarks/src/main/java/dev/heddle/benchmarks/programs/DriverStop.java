package dev.heddle.benchmarks.programs;

import static dev.heddle.benchmarks.programs.Threads.ensure;
import static dev.heddle.benchmarks.programs.Threads.together;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;

/** A request checks that the driver is not stopping, and only then counts itself as pending. */
final class DriverStop {
    private final AtomicInteger pending = new AtomicInteger(1);
    private final CountDownLatch idle = new CountDownLatch(1);
    private volatile boolean stopping;
    private volatile boolean stopped;

    static void run(int threads, boolean faulty) throws InterruptedException {
        DriverStop driver = new DriverStop();
        together(Threads.crowd(threads, () -> driver.request(faulty), driver::stop));
    }

    private void request(boolean faulty) {
        if (faulty && stopping) {
            return;
        }
        pending.incrementAndGet();
        if (faulty || !stopping) {
            ensure(!stopped, "a request ran on a stopped device");
        }
        leave();
    }

    private void stop() throws InterruptedException {
        stopping = true;
        leave();
        idle.await();
        stopped = true;
    }

    private void leave() {
        if (pending.decrementAndGet() == 0) {
            idle.countDown();
        }
    }
}
