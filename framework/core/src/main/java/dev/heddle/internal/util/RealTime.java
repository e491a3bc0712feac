package dev.heddle.internal.util;

import dev.heddle.MisuseException;
import dev.heddle.vm.internal.TimeText;
import dev.heddle.vm.internal.VirtualClock;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/** Lets time pass under any strategy. */
public final class RealTime {
    private static final long LONGEST_NANOS = 2_000_000_000L;

    private RealTime() {}

    /** On the machine this moves the clock. On real threads it sleeps. */
    public static void pass(long nanos) {
        if (VirtualClock.letTimePass(nanos)) {
            return;
        }
        if (nanos > LONGEST_NANOS) {
            throw new MisuseException("Only the model strategy can let " + TimeText.of(nanos)
                    + " pass at once. Any other has to sleep, for " + TimeText.of(LONGEST_NANOS)
                    + " at most. Use the model strategy, or shorter times");
        }
        for (long end = System.nanoTime() + nanos;
                end - System.nanoTime() > 0 && !Thread.currentThread().isInterrupted(); ) {
            LockSupport.parkNanos(end - System.nanoTime());
        }
    }

    /** Takes a length of time that a user gave. */
    public static long nanosOf(Duration time) {
        if (time.isNegative() || time.toDays() > 36_500) {
            throw new MisuseException("Time can pass by anything from nothing to 100 years, but not by " + time);
        }
        return time.toNanos();
    }
}
