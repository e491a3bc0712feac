package dev.heddle.vm.internal.standins;

import dev.heddle.vm.internal.host.HostAccess;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadFactory;

/**
 * Takes the place of the JDK's shared objects, which the host has used and has sized for its own processors. The host
 * makes each of these once, when a check first needs it, and never uses it: every machine changes its own copy.
 */
public final class Pristine {
    /** The common {@code ForkJoinPool}. */
    public static final class CommonPool {
        public static final int PARALLELISM = 2;
        public static final ForkJoinPool POOL = new ForkJoinPool(PARALLELISM);

        static {
            // The JDK knows the common pool by its lack of a prefix.
            HostAccess host = HostAccess.get();
            host.write(POOL, host.offset(ForkJoinPool.class, "workerNamePrefix"), 'L', null);
        }

        private CommonPool() {}
    }

    /** What runs the time-outs of a {@code CompletableFuture} before JDK 25. */
    public static final class Delayer implements ThreadFactory {
        public static final ScheduledThreadPoolExecutor EXECUTOR = new ScheduledThreadPoolExecutor(1, new Delayer());

        static {
            EXECUTOR.setRemoveOnCancelPolicy(true);
        }

        private Delayer() {}

        @Override
        public Thread newThread(Runnable task) {
            Thread thread = new Thread(task, "CompletableFutureDelayScheduler");
            thread.setDaemon(true);
            return thread;
        }
    }

    /** The root of the guest's thread groups. A constructor would add it to the host's. */
    static final class MainGroup {
        static final ThreadGroup GROUP = (ThreadGroup) HostAccess.get().allocate(ThreadGroup.class);

        static {
            HostAccess host = HostAccess.get();
            host.write(GROUP, host.offset(ThreadGroup.class, "name"), 'L', "main");
            host.write(GROUP, host.offset(ThreadGroup.class, "maxPriority"), 'I', Thread.MAX_PRIORITY);
        }

        private MainGroup() {}
    }

    private Pristine() {}
}
