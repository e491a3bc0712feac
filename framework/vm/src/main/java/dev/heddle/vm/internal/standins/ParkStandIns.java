package dev.heddle.vm.internal.standins;

import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** {@code LockSupport}. Blockers are only there for monitoring tools, and are dropped. */
public final class ParkStandIns {
    /** The same, as {@code Unsafe} has it. */
    public static final class UnsafeMethods {
        private UnsafeMethods() {}

        static void park(Object unsafe, boolean absolute, long time) {
            if (absolute) {
                parkUntil(time);
            } else if (time == 0) {
                Intrinsics.park(Intrinsics.FOREVER);
            } else {
                parkNanos(time);
            }
        }

        static void unpark(Object unsafe, @Nullable Object thread) {
            ParkStandIns.unpark(thread);
        }
    }

    private ParkStandIns() {}

    static void park() {
        Intrinsics.park(Intrinsics.FOREVER);
    }

    static void park(Object blocker) {
        Intrinsics.park(Intrinsics.FOREVER);
    }

    static void parkNanos(long nanos) {
        if (nanos > 0) {
            Intrinsics.park(nanos);
        }
    }

    static void parkNanos(Object blocker, long nanos) {
        parkNanos(nanos);
    }

    static void parkUntil(long deadline) {
        parkNanos(TimeUnit.MILLISECONDS.toNanos(deadline - System.currentTimeMillis()));
    }

    static void parkUntil(Object blocker, long deadline) {
        parkUntil(deadline);
    }

    static void unpark(@Nullable Object thread) {
        if (thread != null) {
            Intrinsics.unpark(thread);
        }
    }

    static void setCurrentBlocker(Object blocker) {}
}
