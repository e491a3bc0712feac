package dev.heddle.vm.internal.standins;

import java.util.Objects;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The common pool gives each plain task a thread of its own, so that tasks overlap in every way that a pool of any size
 * allows. A task may also take over the thread of one that has ended, if it could tell. Tasks that fork and join go through the pool's real code.
 */
public final class CommonPoolStandIns {
    public static final String NAME = "ForkJoinPool.commonPool-task-";

    private CommonPoolStandIns() {}

    static void execute(ForkJoinPool pool, Runnable task) {
        Runnable work = new PooledTask(Objects.requireNonNull(task));
        Thread thread = Intrinsics.poolIsSymmetric()
                ? Intrinsics.blank(Thread.class)
                : new Thread(null, work, NAME + Intrinsics.nextThreadNumber(), 0, false);
        ThreadSettings settings = ThreadSettings.of(thread);
        settings.task = work;
        settings.madeByGuest = true;
        settings.daemon = true;
        settings.pooled = true;
        thread.start();
    }

    static boolean awaitQuiescence(ForkJoinPool pool, long timeout, TimeUnit unit) {
        boolean quiet;
        do {
            for (Thread task = runningTask(); task != null; task = runningTask()) {
                if (!Intrinsics.awaitEnd(task, Math.max(0, unit.toNanos(timeout)))) {
                    return false;
                }
            }
            // The machine runs the real method for a call from here.
            quiet = pool.awaitQuiescence(timeout, unit);
        } while (quiet && runningTask() != null);
        return quiet;
    }

    static boolean isQuiescent(ForkJoinPool pool) {
        return runningTask() == null && pool.isQuiescent();
    }

    private static @Nullable Thread runningTask() {
        for (Thread thread : Intrinsics.liveThreads()) {
            ThreadSettings settings = Intrinsics.settings(thread);
            if (settings != null && settings.pooled && thread != Thread.currentThread()) {
                return thread;
            }
        }
        return null;
    }
}
