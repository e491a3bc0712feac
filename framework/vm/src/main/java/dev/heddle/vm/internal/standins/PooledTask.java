package dev.heddle.vm.internal.standins;

import org.jspecify.annotations.Nullable;

/** A plain task of the common pool. It runs on a new thread, or on any that an earlier task has left its traces in. */
record PooledTask(Runnable task) implements Runnable {
    private record IdleThread(
            Thread thread,
            ThreadLocalStandIns.@Nullable LocalValue locals,
            @Nullable IdleThread next) {}

    /** Until a task leaves a trace this is constant, and reading it is no step. */
    private static volatile @Nullable IdleThread idle;

    @Override
    public void run() {
        IdleThread reused = idle == null ? null : chooseIdle();
        if (reused != null) {
            Intrinsics.awaitEnd(reused.thread(), Intrinsics.FOREVER);
            Intrinsics.become(reused.thread());
            ThreadLocalStandIns.inherit(reused.locals());
        }
        task.run();
        if (Intrinsics.threadLocals() != null || Intrinsics.usesPoolThreads()) {
            offer(Thread.currentThread(), ThreadLocalStandIns.copy());
        }
    }

    private static synchronized void offer(Thread thread, ThreadLocalStandIns.@Nullable LocalValue locals) {
        idle = new IdleThread(thread, locals, idle);
    }

    private static synchronized @Nullable IdleThread chooseIdle() {
        for (IdleThread candidate = idle; candidate != null; candidate = candidate.next()) {
            if (Intrinsics.reusesThread()) {
                idle = without(idle, candidate.thread());
                return candidate;
            }
        }
        return null;
    }

    private static @Nullable IdleThread without(@Nullable IdleThread first, Thread taken) {
        if (first == null || first.thread() == taken) {
            return first == null ? null : first.next();
        }
        return new IdleThread(first.thread(), first.locals(), without(first.next(), taken));
    }
}
