package dev.heddle.verdicts;

import static dev.heddle.verdicts.Expect.ensure;
import static dev.heddle.verdicts.Expect.start;
import static dev.heddle.verdicts.Expect.unchecked;
import static dev.heddle.verdicts.Expect.verified;
import static dev.heddle.verdicts.Expect.violated;

import dev.heddle.BlockCheck;
import dev.heddle.Heddle;
import dev.heddle.Reduced;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** Thread pools are covered, and the faults inside and around them are still found. */
class PoolsTest {
    private static BlockCheck tasks(boolean isAtomic) {
        return Heddle.explore(() -> {
            ExecutorService pool = Executors.newFixedThreadPool(2);
            AtomicInteger total = new AtomicInteger();
            List<Future<?>> futures = new ArrayList<>();
            for (int i = 0; i < 3; i++) {
                boolean isSafe = isAtomic || i != 2;
                futures.add(pool.submit(() -> isSafe ? total.incrementAndGet() : total.getAndSet(total.get() + 1)));
            }
            for (Future<?> future : futures) {
                future.get();
            }
            pool.shutdown();
            ensure(total.get() == 3);
        });
    }

    @Test
    void aFixedPoolIsCoveredAndTheVerdictSaysWhatWasTrusted() {
        verified(tasks(true), "futures and pools to be atomic");
        violated(Reduced.inVectors(tasks(false)));
    }

    private static BlockCheck stages(boolean isAtomic) {
        return Reduced.inVectors(Heddle.explore(() -> {
            AtomicInteger total = new AtomicInteger();
            Runnable add = () -> total.getAndSet(total.get() + 1);
            Runnable task = isAtomic ? total::incrementAndGet : add;
            CompletableFuture.allOf(
                            CompletableFuture.runAsync(task),
                            CompletableFuture.runAsync(task).thenRunAsync(task))
                    .join();
            ensure(total.get() == 3);
        }));
    }

    @Test
    void theThreadsOfTheCommonPoolAreInterchangeable() {
        verified(stages(true), "interchangeable");
        violated(stages(false));
    }

    @Test
    void unlessTheUsersCodeAsksWhichItIsOn() {
        violated(
                Reduced.inVectors(Heddle.explore(() -> {
                    Thread first = CompletableFuture.supplyAsync(() -> Thread.currentThread())
                            .join();
                    ensure(CompletableFuture.supplyAsync(() -> Thread.currentThread())
                                    .join()
                            != first);
                })),
                "the pool reuses");
    }

    /** If the pool shuts down just as a task is scheduled, the task can be left in the queue with no thread to run it. */
    @Test
    void theDeadlockInsideTheScheduledPoolIsFound() {
        violated(
                Heddle.explore(() -> {
                    ScheduledThreadPoolExecutor pool = new ScheduledThreadPoolExecutor(1);
                    start(pool::shutdown);
                    try {
                        pool.schedule(() -> {}, 10, TimeUnit.MILLISECONDS).get();
                    } catch (RejectedExecutionException | CancellationException e) {
                        // The pool had shut down first.
                    }
                }),
                "Deadlock");
    }

    @Test
    void andTheReducedSearchDoesNotTrustItAway() {
        violated(
                Reduced.inVectors(Heddle.explore(() -> {
                    ScheduledThreadPoolExecutor pool = new ScheduledThreadPoolExecutor(1);
                    Thread client = start(unchecked(() -> {
                        try {
                            pool.schedule(() -> {}, 0, TimeUnit.MILLISECONDS).get();
                        } catch (RejectedExecutionException | CancellationException e) {
                            // As above.
                        }
                    }));
                    pool.shutdown();
                    client.join();
                })),
                "Deadlock");
    }
}
