package dev.heddle.internal.host.threads;

import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

/** Waits for threads, and measures how long they have stood still, and in what way. */
public final class StallDetector {
    private static final long SHORTEST_POLL = 250_000;
    private static final long LONGEST_POLL = 10_000_000;
    private static final int SPINS = 200;

    /** A thread that sleeps, or gets no core, gets this many times as long. */
    private static final int SLOW_FACTOR = 4;

    private final HangTimeout timeout;
    private long progress = -1;
    private long lastPoll = System.nanoTime();
    private long still;
    private long parked;
    private long cpuAtStall = -1;
    private long burned;

    public StallDetector(HangTimeout timeout) {
        this.timeout = timeout;
    }

    /** Waits a moment, and returns whether the workers are done. Throws what their jobs threw. */
    public boolean await(List<WorkerThread> workers) {
        for (int spins = 0; progress < 0 && workers.size() == 1 && spins < SPINS && !areDone(workers); spins++) {
            Thread.onSpinWait();
        }
        if (areDone(workers)) {
            return true;
        }
        timeout.checkAbandoned();
        LockSupport.parkNanos(Math.min(LONGEST_POLL, SHORTEST_POLL + still / 4));
        return areDone(workers);
    }

    private static boolean areDone(List<WorkerThread> workers) {
        boolean done = true;
        for (WorkerThread worker : workers) {
            if (worker.isIdle()) {
                worker.rethrow();
            } else {
                done = false;
            }
        }
        return done;
    }

    /**
     * Takes a measure of progress that never falls, and the workers that could advance it.
     *
     * @return whether it has changed
     */
    public boolean observe(long now, List<WorkerThread> inside) {
        long time = System.nanoTime();
        // A pause of the whole JVM is nobody's hang, so one poll counts for little however late it comes.
        long elapsed = Math.min(time - lastPoll, 2 * Math.min(LONGEST_POLL, SHORTEST_POLL + still / 4));
        lastPoll = time;
        if (now != progress) {
            progress = now;
            still = 0;
            parked = 0;
            burned = 0;
            cpuAtStall = -1;
            return true;
        }
        still += elapsed;
        boolean allParked = true;
        for (WorkerThread worker : inside) {
            allParked &= worker.isParked();
        }
        parked = allParked ? parked + elapsed : 0;
        if (still > 2 * LONGEST_POLL && !allParked) {
            long cpu = leastCpuTime(inside);
            cpuAtStall = cpuAtStall < 0 ? cpu : cpuAtStall;
            burned = cpu - cpuAtStall;
        }
        return false;
    }

    /** Of the workers that are not parked; 0 if one of them sleeps, or the JVM does not say. */
    @SuppressWarnings("deprecation") // The method that replaces getId is not in Java 17.
    private static long leastCpuTime(List<WorkerThread> workers) {
        long least = Long.MAX_VALUE;
        for (WorkerThread worker : workers) {
            if (!worker.isParked()) {
                try {
                    least = Math.min(
                            least, ManagementFactory.getThreadMXBean().getThreadCpuTime(worker.thread.getId()));
                } catch (UnsupportedOperationException | LinkageError e) {
                    return 0;
                }
            }
        }
        return least == Long.MAX_VALUE ? 0 : Math.max(0, least);
    }

    /** Whether the workers look blocked: parked, spinning or still in any way for the given times. */
    public boolean isResting(long parkedNanos, long spinNanos, long stillNanos) {
        return parked >= parkedNanos || burned >= spinNanos || still >= stillNanos;
    }

    public boolean isHung() {
        return isHung(timeout.hangNanos());
    }

    boolean isHung(long nanos) {
        return still > 0 && still >= nanos && isResting(nanos / 2, nanos / SLOW_FACTOR, nanos * SLOW_FACTOR);
    }
}
