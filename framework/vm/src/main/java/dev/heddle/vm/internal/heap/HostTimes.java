package dev.heddle.vm.internal.heap;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Moves what a static initialiser has read from the host's clocks onto the virtual ones, as if it had read them when the run
 * began. The moment of the reading is known only to lie since the JVM's start, so what the initialiser added to it is taken to be
 * the roundest length of time that fits.
 */
final class HostTimes {
    private static final long[] ROUND_SECONDS = {86_400, 3_600, 60, 10, 1};
    private static final long MOST_SECONDS = 366 * 86_400L;

    /** The system gives a process's start only roughly. */
    private static final class Jvm {
        static final long STARTED = ProcessHandle.current()
                        .info()
                        .startInstant()
                        .map(Instant::toEpochMilli)
                        .orElse(System.currentTimeMillis() - 600_000)
                - 2_000;
    }

    private HostTimes() {}

    /** Takes the value of a field, and whether that is one of the initialiser's own class, which may also hold a deadline. */
    static @Nullable Object translate(@Nullable Object value, boolean isStatic) {
        if (value instanceof Instant instant) {
            long offset = offset(instant.toEpochMilli() - System.currentTimeMillis(), isStatic);
            return offset < 0 || instant.equals(Instant.ofEpochSecond(instant.getEpochSecond()))
                    ? value
                    : Instant.ofEpochMilli(Timestamps.FIRST_MILLIS + offset);
        }
        // Round numbers are lengths of time and dates that were written out.
        if (!(value instanceof Long number) || number < 1_000_000_000L || number % 1_000_000 == 0) {
            return value;
        }
        long offset = offset(number - System.currentTimeMillis(), isStatic && number % 60_000 != 0);
        if (offset >= 0) {
            return Timestamps.FIRST_MILLIS + offset;
        }
        offset = offset(
                (number - System.nanoTime()) / Timestamps.NANOS_A_MILLI,
                isStatic && Long.bitCount(number + 1) > 1 && Long.bitCount(number) > 1);
        return offset < 0 ? value : Long.valueOf(Timestamps.FIRST_NANOS + offset * Timestamps.NANOS_A_MILLI);
    }

    /** The milliseconds that were added to a reading, given how far it lies ahead of the host's clock; or -1 if it is none. */
    private static long offset(long ahead, boolean mayBeDeadline) {
        if (Math.abs(ahead) > MOST_SECONDS * 1_000) {
            return -1;
        }
        long most = ahead + System.currentTimeMillis() - Jvm.STARTED;
        if (ahead <= 0) {
            return most >= 0 ? 0 : -1;
        }
        for (long seconds : mayBeDeadline ? ROUND_SECONDS : new long[0]) {
            long round = most / (1_000 * seconds) * 1_000 * seconds;
            if (round >= ahead) {
                return round;
            }
        }
        return -1;
    }
}
