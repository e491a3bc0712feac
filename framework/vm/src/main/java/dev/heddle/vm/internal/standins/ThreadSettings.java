package dev.heddle.vm.internal.standins;

import org.jspecify.annotations.Nullable;

/** The attributes of a thread, which each JDK keeps in its own way. */
final class ThreadSettings {
    @Nullable
    Runnable task;

    boolean daemon;
    boolean virtual;

    /** Whether the guest made the thread, and not the harness. */
    boolean madeByGuest;

    /** Whether it runs one task of the common pool. */
    boolean pooled;

    /** Null for the main group. */
    @Nullable
    ThreadGroup group;

    /** Null for the loader of the user's classes. */
    @Nullable
    ClassLoader loader;

    ThreadLocalStandIns.@Nullable LocalValue inherited;

    int priority = Thread.NORM_PRIORITY;
    Thread.@Nullable UncaughtExceptionHandler handler;

    /** A thread of the harness's gets its settings when they are first needed. */
    static ThreadSettings of(Thread thread) {
        ThreadSettings settings = Intrinsics.settings(thread);
        if (settings == null) {
            settings = new ThreadSettings();
            Intrinsics.attach(thread, settings);
        }
        return settings;
    }
}
