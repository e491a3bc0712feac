package dev.heddle.vm.internal;

/** Lengths of time as people write them. */
public final class TimeText {
    private static final long[] UNITS = {
        86_400_000_000_000L, 3_600_000_000_000L, 60_000_000_000L, 1_000_000_000, 1_000_000, 1_000, 1
    };
    private static final String[] NAMES = {"days", "h", "min", "s", "ms", "us", "ns"};

    private TimeText() {}

    /** In the largest unit that gives a whole number, such as "90 s". */
    public static String of(long nanos) {
        int unit = 0;
        while (unit < UNITS.length - 1 && (nanos < UNITS[unit] || nanos % UNITS[unit] != 0)) {
            unit++;
        }
        return nanos == UNITS[0] ? "1 day" : nanos / UNITS[unit] + " " + NAMES[unit];
    }
}
