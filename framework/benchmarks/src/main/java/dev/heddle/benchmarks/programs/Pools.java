package dev.heddle.benchmarks.programs;

import static dev.heddle.benchmarks.programs.Threads.ensure;
import static dev.heddle.benchmarks.programs.Threads.together;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/** Programs on the JDK's executors. */
final class Pools {
    private Pools() {}

    /** Tasks ask whether a key is absent before they load it, so two may load one key. */
    static void loadOnce(boolean faulty) throws InterruptedException, ExecutionException {
        ExecutorService pool = Executors.newFixedThreadPool(4);
        Map<Integer, Boolean> loaded = new ConcurrentHashMap<>();
        AtomicInteger loads = new AtomicInteger();
        List<Future<?>> futures = new ArrayList<>();
        for (int task = 0; task < 12; task++) {
            int key = task % 6;
            futures.add(pool.submit(() -> {
                if (faulty ? !loaded.containsKey(key) : loaded.putIfAbsent(key, true) == null) {
                    loads.incrementAndGet();
                    loaded.put(key, true);
                }
            }));
        }
        awaitAll(futures, pool);
        ensure(loads.get() == 6, "a key was loaded twice");
    }

    /** Each task waits for a task that it submits, and all the pool's threads may be waiting at once. */
    static void nestedTasks(boolean faulty) throws InterruptedException, ExecutionException {
        ExecutorService pool = Executors.newFixedThreadPool(faulty ? 3 : 4);
        List<Future<?>> futures = new ArrayList<>();
        for (int task = 0; task < 3; task++) {
            futures.add(pool.submit(() -> pool.submit(() -> 1).get()));
        }
        awaitAll(futures, pool);
    }

    /** A stage counts itself as done before it has added its part, so the last one may publish a sum that is short. */
    static void stages(boolean faulty) {
        int parts = 6;
        ExecutorService pool = Executors.newFixedThreadPool(3);
        AtomicInteger sum = new AtomicInteger();
        AtomicInteger left = new AtomicInteger(parts);
        CompletableFuture<Integer> total = new CompletableFuture<>();
        CompletableFuture<?>[] stages = new CompletableFuture<?>[parts];
        for (int i = 0; i < parts; i++) {
            stages[i] = CompletableFuture.supplyAsync(() -> 1, pool)
                    .thenAcceptAsync(
                            part -> {
                                sum.addAndGet(faulty ? 0 : part);
                                boolean last = left.decrementAndGet() == 0;
                                sum.addAndGet(faulty ? part : 0);
                                if (last) {
                                    total.complete(sum.get());
                                }
                            },
                            pool);
        }
        CompletableFuture.allOf(stages).join();
        pool.shutdown();
        ensure(total.join() == parts, "a part is missing from the sum");
    }

    /** The JDK's own fault, JDK-8358601: a pool that is shutting down accepts a task, and neither runs nor cancels it. */
    static void scheduleBesideShutdown(boolean faulty) throws InterruptedException {
        ScheduledThreadPoolExecutor pool = new ScheduledThreadPoolExecutor(1);
        Object schedulers = new Object();
        Object stoppers = faulty ? new Object() : schedulers;
        together(
                () -> {
                    try {
                        Future<Integer> future;
                        synchronized (schedulers) {
                            future = pool.schedule(() -> 1, 0, TimeUnit.MILLISECONDS);
                        }
                        future.get();
                    } catch (RejectedExecutionException | CancellationException e) {
                        ensure(pool.isShutdown(), "a running pool dropped a task");
                    }
                },
                () -> {
                    synchronized (stoppers) {
                        pool.shutdown();
                    }
                });
    }

    private static void awaitAll(List<Future<?>> futures, ExecutorService pool)
            throws InterruptedException, ExecutionException {
        for (Future<?> future : futures) {
            future.get();
        }
        pool.shutdown();
    }
}
