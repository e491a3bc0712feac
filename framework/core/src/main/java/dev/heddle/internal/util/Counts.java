package dev.heddle.internal.util;

import dev.heddle.MisuseException;

/** Refuses counts that are out of range. */
public final class Counts {
    public static final int MAX_THREADS = 10;
    public static final int MAX_CALLS = 10_000;

    private Counts() {}

    public static int atLeast(int least, int value, String what) {
        if (value < least) {
            throw new MisuseException(what + " must be at least " + least + ", but is " + value);
        }
        return value;
    }

    public static int threadCount(int least, int value, String what) {
        return within(least, MAX_THREADS, value, what);
    }

    public static int callCount(int least, int value, String what) {
        return within(least, MAX_CALLS, value, what);
    }

    private static int within(int least, int most, int value, String what) {
        if (value < least || value > most) {
            throw new MisuseException(
                    "The number of " + what + " must be from " + least + " to " + most + ", but is " + value);
        }
        return value;
    }
}
