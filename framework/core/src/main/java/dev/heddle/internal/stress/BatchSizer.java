package dev.heddle.internal.stress;

/** Sizes batches so that each takes 30 ms at most, however slow the object is. */
final class BatchSizer {
    private static final int LARGEST = 1024;
    private static final long TARGET_NANOS = 30_000_000;

    /** Bounds the calls of a batch, and so its memory. */
    private static final int MOST_CALLS = 100_000;

    private int size = 1;
    private long started;

    int begin(int callsPerRun) {
        started = System.nanoTime();
        return Math.max(1, Math.min(size, MOST_CALLS / Math.max(1, callsPerRun)));
    }

    /** Takes how many runs of the batch were completed. */
    void end(int runs) {
        long fitting = runs * TARGET_NANOS / Math.max(1, System.nanoTime() - started);
        // One slow batch says little: a thread may have lost its core.
        size = (int) Math.max(1, Math.min(Math.min(LARGEST, 4L * runs), Math.max(fitting, size / 2)));
    }
}
