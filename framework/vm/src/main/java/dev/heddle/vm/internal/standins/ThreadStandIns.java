package dev.heddle.vm.internal.standins;

import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** {@code Thread}. */
public final class ThreadStandIns {
    /** The bit of a thread's characteristics that keeps it from inheriting thread locals. */
    private static final int NO_INHERITANCE = 1 << 2;

    /** {@code ThreadBuilders}. A virtual thread is scheduled as any other, so it is a plain one with a mark. */
    public static final class Builders {
        private Builders() {}

        static Thread newVirtualThread(Object scheduler, @Nullable String name, int characteristics, Runnable task) {
            Thread thread =
                    new Thread(null, task, name == null ? "" : name, 0, (characteristics & NO_INHERITANCE) == 0);
            ThreadSettings settings = ThreadSettings.of(thread);
            settings.virtual = true;
            settings.daemon = true;
            settings.priority = Thread.NORM_PRIORITY;
            return thread;
        }
    }

    private ThreadStandIns() {}

    /** The constructor that all others call, in JDK 17. */
    static void init(
            Thread thread,
            ThreadGroup group,
            Runnable task,
            String name,
            long stackSize,
            Object context,
            boolean inherit) {
        create(thread, group, name, task, inherit);
    }

    /** The same from JDK 19. */
    static void init(
            Thread thread,
            ThreadGroup group,
            String name,
            int characteristics,
            Runnable task,
            long stackSize,
            Object context) {
        create(thread, group, name, task, (characteristics & NO_INHERITANCE) == 0);
    }

    /** The same from JDK 24. */
    static void init(
            Thread thread, ThreadGroup group, String name, int characteristics, Runnable task, long stackSize) {
        create(thread, group, name, task, (characteristics & NO_INHERITANCE) == 0);
    }

    private static void create(
            Thread thread,
            @Nullable ThreadGroup group,
            @Nullable String name,
            @Nullable Runnable task,
            boolean inherit) {
        Intrinsics.identify(thread, name != null ? name : "Thread-" + Intrinsics.nextThreadNumber());
        ThreadSettings settings = ThreadSettings.of(thread);
        settings.task = task;
        settings.madeByGuest = true;
        settings.group = group;
        settings.inherited = inherit ? ThreadLocalStandIns.bequeath() : null;
        ThreadSettings parent = Intrinsics.settings(Thread.currentThread());
        if (parent != null) {
            settings.daemon = parent.daemon;
            settings.priority = parent.priority;
            settings.loader = parent.loader;
            settings.group = group != null ? group : parent.group;
        }
    }

    static String genThreadName() {
        return "Thread-" + Intrinsics.nextThreadNumber();
    }

    static int nextThreadNum() {
        return Intrinsics.nextThreadNumber();
    }

    static void start(Thread thread) {
        if (hasMonitor(thread)) {
            synchronized (thread) {
                Intrinsics.spawn(thread);
            }
        } else {
            Intrinsics.spawn(thread);
        }
    }

    /** Whether the JDK's own use of a thread's monitor can show. It makes none for a virtual thread. */
    private static boolean hasMonitor(Thread thread) {
        return Intrinsics.usesThreadMonitors() && !isVirtual(thread);
    }

    /** Executors' containers are only there for monitoring tools. That of a task scope counts its threads. */
    static void start(Thread thread, Object container) {
        if (container.getClass().getName().startsWith("jdk.internal.misc.ThreadFlock")) {
            Intrinsics.refuse("StructuredTaskScope is not modelled");
        }
        start(thread);
    }

    /** The whole life of a started thread. An exception that no handler takes ends it, for the harness to report. */
    @SuppressWarnings("DoNotCall") // This is the new thread, so it runs its own work.
    static void live(Thread thread) {
        ThreadLocalStandIns.inherit(ThreadSettings.of(thread).inherited);
        try {
            thread.run();
        } catch (Throwable e) {
            getUncaughtExceptionHandler(thread).uncaughtException(thread, e);
        }
        Thread self = Thread.currentThread();
        if (hasMonitor(self)) {
            synchronized (self) {
                Intrinsics.end();
                self.notifyAll();
            }
        } else {
            Intrinsics.end();
        }
    }

    static void run(Thread thread) {
        Runnable task = ThreadSettings.of(thread).task;
        if (task != null) {
            task.run();
        }
    }

    /** The other overloads call this one. */
    static void join(Thread thread, long millis) throws InterruptedException {
        long timeout = ObjectStandIns.timeout(millis);
        if (hasMonitor(thread)) {
            joinOnMonitor(thread, timeout);
        } else if (!Intrinsics.awaitEnd(thread, timeout) && Thread.interrupted()) {
            throw new InterruptedException();
        }
    }

    private static void joinOnMonitor(Thread thread, long timeout) throws InterruptedException {
        synchronized (thread) {
            boolean waits = true;
            while (waits && thread.isAlive()) {
                waits = ObjectStandIns.awaitNotify(thread, timeout) || timeout == Intrinsics.FOREVER;
            }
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

    static void uncaughtExceptionHandler(Thread thread, Thread.UncaughtExceptionHandler handler) {
        setUncaughtExceptionHandler(thread, handler);
    }

    static Thread.UncaughtExceptionHandler getUncaughtExceptionHandler(Thread thread) {
        ThreadSettings settings = Intrinsics.settings(thread);
        return settings != null && settings.handler != null ? settings.handler : getThreadGroup(thread);
    }

    static ThreadGroup getThreadGroup(Thread thread) {
        ThreadSettings settings = Intrinsics.settings(thread);
        return settings != null && settings.group != null ? settings.group : Pristine.MainGroup.GROUP;
    }

    static @Nullable ClassLoader getContextClassLoader(Thread thread) {
        ThreadSettings settings = Intrinsics.settings(thread);
        return settings != null && settings.loader != null ? settings.loader : Intrinsics.ownLoader();
    }

    static void setContextClassLoader(Thread thread, @Nullable ClassLoader loader) {
        ThreadSettings.of(thread).loader = loader;
    }

    static Thread[] getThreads() {
        return Intrinsics.liveThreads();
    }

    static void priority(Thread thread, int priority) {
        setPriority(thread, priority);
    }

    /** What JDK 21 calls {@link #sleepNanos}. */
    static void sleep0(long nanos) throws InterruptedException {
        sleepNanos(nanos);
    }

    static void setNativeName(Thread thread, String name) {}

    static String toString(Thread thread) {
        return "Thread[" + thread.getName() + "]";
    }
}
