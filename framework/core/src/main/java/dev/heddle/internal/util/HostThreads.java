package dev.heddle.internal.util;

import java.util.List;

/** The threads that a check starts for itself. */
public final class HostThreads {
    private HostThreads() {}

    /** One a core, as far as the heap has 200 MB for each. */
    public static int defaultCount() {
        Runtime runtime = Runtime.getRuntime();
        return (int) Math.max(1, Math.min(runtime.availableProcessors(), runtime.maxMemory() / (200L << 20)));
    }

    /** Waits for threads that have been told to stop. An interrupt is kept for later. */
    public static void joinAll(List<Thread> threads) {
        boolean interrupted = false;
        for (Thread thread : threads) {
            while (thread.isAlive()) {
                try {
                    thread.join();
                } catch (InterruptedException e) {
                    interrupted = true;
                }
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
