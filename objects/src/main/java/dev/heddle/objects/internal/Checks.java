package dev.heddle.objects.internal;

import org.jspecify.annotations.Nullable;

/** Argument checks. They touch no shared memory, so they add no step to an algorithm. */
public final class Checks {
    /** Keeps the index arithmetic of every algorithm far from overflow. */
    private static final int MAX_PROCESSES = 1 << 16;

    private Checks() {}

    public static int processCount(int processes) {
        if (processes < 1 || processes > MAX_PROCESSES) {
            throw new IllegalArgumentException(
                    "Cannot serve " + processes + " processes: pass a count from 1 to " + MAX_PROCESSES);
        }
        return processes;
    }

    /** For a count of things that an object allocates one by one. */
    public static int size(int count, String things) {
        if (count < 1 || count > MAX_PROCESSES) {
            throw new IllegalArgumentException(
                    "Cannot have " + count + " " + things + ": pass a count from 1 to " + MAX_PROCESSES);
        }
        return count;
    }

    public static void process(int process, int processes) {
        if (process < 0 || process >= processes) {
            throw new IllegalArgumentException("No process " + process + ": this object serves the ids 0 to "
                    + (processes - 1) + ". Use one of them, or an object for more processes");
        }
    }

    /** For a register of the values 0 to {@code size - 1}. */
    public static int fits(int value, int size) {
        if (value < 0 || value >= size) {
            throw new IllegalArgumentException("The value " + value + " does not fit: this register holds 0 to "
                    + (size - 1) + ". Use a larger or an unbounded register");
        }
        return value;
    }

    public static void soleWriter(boolean isAlone) {
        if (!isAlone) {
            throw new IllegalStateException(
                    "Two writes overlap in a single-writer register: give each writer a register of its own");
        }
    }

    public static <T> T value(@Nullable T value) {
        if (value == null) {
            throw new NullPointerException("Cannot hold null: use Optional or a marker value to stand for nothing");
        }
        return value;
    }

    public static <T> T given(@Nullable T argument, String name) {
        if (argument == null) {
            throw new NullPointerException("The argument '" + name + "' is null: pass an instance");
        }
        return argument;
    }
}
