package dev.heddle.objects;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.function.IntConsumer;

/** Runs test code on real threads. They are daemons, so a defect fails the test and cannot hang the build. */
public final class Threads {
    private static final long PATIENCE_SECONDS = 120;

    private Threads() {}

    /** Runs the body once for each id, all at once, and rethrows any failure. */
    public static void run(int count, IntConsumer body) throws Exception {
        CyclicBarrier start = new CyclicBarrier(count);
        List<FutureTask<Integer>> tasks = new ArrayList<>();
        for (int next = 0; next < count; next++) {
            int id = next;
            tasks.add(start(() -> {
                start.await();
                body.accept(id);
                return id;
            }));
        }
        for (FutureTask<Integer> task : tasks) {
            join(task);
        }
    }

    public static <T> T elsewhere(Callable<T> body) throws Exception {
        return join(start(body));
    }

    public static <T> FutureTask<T> start(Callable<T> body) {
        FutureTask<T> task = new FutureTask<>(body);
        Thread thread = new Thread(task);
        thread.setDaemon(true);
        thread.start();
        return task;
    }

    public static <T> T join(FutureTask<T> task) throws Exception {
        return task.get(PATIENCE_SECONDS, TimeUnit.SECONDS);
    }
}
