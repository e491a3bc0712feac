package dev.heddle.benchmarks.programs;

import static dev.heddle.benchmarks.programs.Threads.ensure;
import static dev.heddle.benchmarks.programs.Threads.together;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;

/** Faults that need a thread to stand still for long, or that come late in a long run. */
final class LongRuns {
    private final AtomicInteger progress = new AtomicInteger();
    private volatile boolean configured;
    private volatile int position;

    /** The main thread trusts that a helper has done its one step by the time that it has done many of its own. */
    static void lateHelper(int steps, boolean faulty) throws InterruptedException {
        LongRuns shared = new LongRuns();
        Thread helper = new Thread(() -> shared.configured = true);
        helper.start();
        shared.work(steps);
        if (!faulty) {
            helper.join();
        }
        ensure(shared.configured, "the helper has not run yet");
        helper.join();
    }

    /** A reader that stalls between two reads is lapped by the writer of a ring. */
    static void lappedReader(int slots, boolean faulty) throws InterruptedException {
        LongRuns ring = new LongRuns();
        AtomicIntegerArray entries = new AtomicIntegerArray(slots);
        together(
                () -> {
                    for (int entry = 1; entry <= 2 * slots; entry++) {
                        entries.set(entry % slots, entry);
                        ring.position = entry;
                    }
                },
                () -> {
                    int newest = ring.position;
                    int entry = entries.get(newest % slots);
                    boolean lapped = !faulty && ring.position - newest >= slots - 1;
                    ensure(lapped || entry == newest, "the entry was overwritten");
                });
    }

    /** Two threads work for long, meet, and then both test and set a flag without a lock. */
    static void raceAtTheEnd(int steps, boolean faulty) throws InterruptedException {
        LongRuns shared = new LongRuns();
        CountDownLatch finished = new CountDownLatch(2);
        AtomicBoolean reported = new AtomicBoolean();
        AtomicInteger reports = new AtomicInteger();
        Threads.Task worker = () -> {
            shared.work(steps);
            finished.countDown();
            finished.await();
            if (faulty ? !reported.get() : !reported.getAndSet(true)) {
                reported.set(true);
                reports.incrementAndGet();
            }
        };
        together(worker, worker);
        ensure(reports.get() == 1, "the work was reported twice");
    }

    private void work(int steps) {
        for (int i = 0; i < steps; i++) {
            progress.incrementAndGet();
        }
    }
}
