package dev.heddle.vm.internal.heap;

/**
 * The values that the virtual clocks give. They lie in two ranges that other numbers seldom do, so a timestamp can be told
 * by its value. Each range reaches about a year to either side of its origin.
 */
public final class Timestamps {
    public static final long NANOS_A_MILLI = 1_000_000;

    /** More than the uptime of any host, so that time does not run backwards from a reading that was taken there. */
    public static final long FIRST_NANOS = 216_000_000_000_000_000L;

    /** The start of 2035 in UTC; or on a host whose date comes near that, of a later year. */
    public static final long FIRST_MILLIS = firstMillis();

    /** How many nanoseconds a range reaches. */
    public static final long REACH = 1L << 55;

    private static final long REACH_IN_MILLIS = REACH / NANOS_A_MILLI;

    /** No timestamp is less. */
    public static final long LEAST = FIRST_MILLIS - REACH_IN_MILLIS;

    private Timestamps() {}

    private static long firstMillis() {
        long fourYears = 1_461 * 86_400_000L;
        long first = 2_051_222_400_000L;
        while (first < System.currentTimeMillis() + fourYears / 2) {
            first += fourYears;
        }
        return first;
    }

    public static boolean isOne(long value) {
        return value >= LEAST && (isInMillis(value) || Math.abs(value - FIRST_NANOS) < REACH);
    }

    /** Whether both are timestamps, of one clock. */
    public static boolean areAlike(long one, long other) {
        return isOne(one) && isOne(other) && isInMillis(one) == isInMillis(other);
    }

    public static boolean isInMillis(long value) {
        return value >= LEAST && value < FIRST_MILLIS + REACH_IN_MILLIS;
    }

    /** For a timestamp, the nanoseconds since the run began at which the clock first shows it. */
    public static long elapsedAt(long timestamp) {
        return isInMillis(timestamp) ? (timestamp - FIRST_MILLIS) * NANOS_A_MILLI : timestamp - FIRST_NANOS;
    }
}
