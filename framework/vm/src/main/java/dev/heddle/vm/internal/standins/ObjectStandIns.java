package dev.heddle.vm.internal.standins;

import java.util.concurrent.TimeUnit;

/** {@code Object.wait}. Its other overloads call this one. */
public final class ObjectStandIns {
    private ObjectStandIns() {}

    static void wait(Object object, long millis) throws InterruptedException {
        long timeout = timeout(millis);
        if (!Thread.holdsLock(object)) {
            throw new IllegalMonitorStateException("current thread is not owner");
        }
        awaitNotify(object, timeout);
    }

    /** Waits on a monitor that the thread holds, and says whether it was notified. */
    static boolean awaitNotify(Object object, long timeout) throws InterruptedException {
        if (Thread.interrupted()) {
            throw new InterruptedException();
        }
        // A thread that is both notified and interrupted returns normally, so that the notification is not lost.
        boolean notified = Intrinsics.awaitNotify(object, Intrinsics.leaveMonitor(object), timeout);
        if (!notified && Thread.interrupted()) {
            throw new InterruptedException();
        }
        return notified;
    }

    /** A time-out as {@code wait} and {@code join} take it, where 0 means none. */
    static long timeout(long millis) {
        if (millis < 0) {
            throw new IllegalArgumentException("timeout value is negative");
        }
        return millis == 0 ? Intrinsics.FOREVER : TimeUnit.MILLISECONDS.toNanos(millis);
    }
}
