package dev.heddle.vm.internal.standins;

import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** {@code Thread}. */
public final class ThreadStandIns {
    private ThreadStandIns() {}

    /** The constructor that all others call, in JDK 17. */
    static void init(
            Thread thread, Object group, Runnable task, String name, long stackSize, Object context, boolean inherit) {
        create(thread, name, task);
    }

    /** The same from JDK 19. */
    static void init(
            Thread thread,
            Object group,
            String name,
            int characteristics,
            Runnable task,
            long stackSize,
            Object context) {
        create(thread, name, task);
    }

    /** The same from JDK 24. */
    static void init(Thread thread, Object group, String name, int characteristics, Runnable task, long stackSize) {
        create(thread, name, task);
    }

    private static void create(Thread thread, @Nullable String name, @Nullable Runnable task) {
        Intrinsics.identify(thread, name != null ? name : "Thread-" + Intrinsics.nextThreadNumber());
        ThreadSettings settings = ThreadSettings.of(thread);
        settings.task = task;
        settings.daemon = isDaemon(Thread.currentThread());
    }

    static int nextThreadNum() {
        return Intrinsics.nextThreadNumber();
    }

    static void start(Thread thread) {
        Intrinsics.spawn(thread);
    }

    /** The whole life of a started thread. An exception that no handler takes ends it, for the harness to report. */
    @SuppressWarnings("DoNotCall") // This is the new thread, so it runs its own work.
    static void live(Thread thread) {
        try {
            thread.run();
        } catch (RuntimeException | Error e) {
            Thread.UncaughtExceptionHandler handler = ThreadSettings.of(thread).handler;
            if (handler == null) {
                throw e;
            }
            handler.uncaughtException(thread, e);
        }
        Intrinsics.end();
    }

    static void run(Thread thread) {
        Runnable task = ThreadSettings.of(thread).task;
        if (task != null) {
            task.run();
        }
    }

    /** The other overloads call this one. */
    static void join(Thread thread, long millis) throws InterruptedException {
        if (!Intrinsics.awaitEnd(thread, ObjectStandIns.timeout(millis)) && Thread.interrupted()) {
            throw new InterruptedException();
        }
    }

    static void sleep(long millis) throws InterruptedException {
        if (millis < 0) {
            throw new IllegalArgumentException("timeout value is negative");
        }
        sleepNanos(TimeUnit.MILLISECONDS.toNanos(millis));
    }

    static void sleepNanos(long nanos) throws InterruptedException {
        Intrinsics.pause(nanos);
        if (Thread.interrupted()) {
            throw new InterruptedException("sleep interrupted");
        }
    }

    static boolean isDaemon(Thread thread) {
        ThreadSettings settings = Intrinsics.settings(thread);
        return settings != null && settings.daemon;
    }

    static void setDaemon(Thread thread, boolean daemon) {
        if (thread.isAlive()) {
            throw new IllegalThreadStateException();
        }
        daemon(thread, daemon);
    }

    static void daemon(Thread thread, boolean daemon) {
        ThreadSettings.of(thread).daemon = daemon;
    }

    static boolean isVirtual(Thread thread) {
        ThreadSettings settings = Intrinsics.settings(thread);
        return settings != null && settings.virtual;
    }

    static int getPriority(Thread thread) {
        ThreadSettings settings = Intrinsics.settings(thread);
        return settings == null ? Thread.NORM_PRIORITY : settings.priority;
    }

    static void setPriority(Thread thread, int priority) {
        if (priority < Thread.MIN_PRIORITY || priority > Thread.MAX_PRIORITY) {
            throw new IllegalArgumentException();
        }
        ThreadSettings.of(thread).priority = priority;
    }

    static void setUncaughtExceptionHandler(Thread thread, Thread.UncaughtExceptionHandler handler) {
        ThreadSettings.of(thread).handler = handler;
    }

    static Thread.@Nullable UncaughtExceptionHandler getUncaughtExceptionHandler(Thread thread) {
        return ThreadSettings.of(thread).handler;
    }

    static @Nullable ThreadGroup getThreadGroup(Thread thread) {
        return null;
    }

    static void setNativeName(Thread thread, String name) {}

    static String toString(Thread thread) {
        return "Thread[" + thread.getName() + "]";
    }
}
