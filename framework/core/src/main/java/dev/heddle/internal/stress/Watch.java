package dev.heddle.internal.stress;

import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

/** Waits for threads, and measures how long they have stood still, and in what way. */
final class Watch {
    private static final long SHORTEST_POLL = 250_000;
    private static final long LONGEST_POLL = 10_000_000;
    private static final int SPINS = 200;

    /** A thread that sleeps, or gets no core, has this many times the patience. */
    private static final int SLOW_FACTOR = 4;

    private final Patience patience;
    private long progress = -1;
    private long lastPoll = System.nanoTime();
    private long still;
    private long parked;
    private long cpuAtStall = -1;
    private long burned;

    Watch(Patience patience) {
        this.patience = patience;
    }

    /** Waits a moment, and returns whether the lanes are done. Throws what their jobs threw. */
    boolean await(List<Lane> lanes) {
        for (int spins = 0; progress < 0 && lanes.size() == 1 && spins < SPINS && !areDone(lanes); spins++) {
            Thread.onSpinWait();
        }
        if (areDone(lanes)) {
            return true;
        }
        patience.checkAbandoned();
        LockSupport.parkNanos(Math.min(LONGEST_POLL, SHORTEST_POLL + still / 4));
        return areDone(lanes);
    }

    private static boolean areDone(List<Lane> lanes) {
        boolean done = true;
        for (Lane lane : lanes) {
            if (lane.isIdle()) {
                lane.rethrow();
            } else {
                done = false;
            }
        }
        return done;
    }

    /**
     * Takes a measure of progress that never falls, and the lanes that could advance it.
     *
     * @return whether it has changed
     */
    boolean observe(long now, List<Lane> inside) {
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
        for (Lane lane : inside) {
            allParked &= lane.isParked();
        }
        parked = allParked ? parked + elapsed : 0;
        if (still > 2 * LONGEST_POLL && !allParked) {
            long cpu = leastCpuTime(inside);
            cpuAtStall = cpuAtStall < 0 ? cpu : cpuAtStall;
            burned = cpu - cpuAtStall;
        }
        return false;
    }

    /** Of the lanes that are not parked; 0 if one of them sleeps, or the JVM does not say. */
    @SuppressWarnings("deprecation") // The method that replaces getId is not in Java 17.
    private static long leastCpuTime(List<Lane> lanes) {
        long least = Long.MAX_VALUE;
        for (Lane lane : lanes) {
            if (!lane.isParked()) {
                try {
                    least = Math.min(least, ManagementFactory.getThreadMXBean().getThreadCpuTime(lane.thread.getId()));
                } catch (UnsupportedOperationException | LinkageError e) {
                    return 0;
                }
            }
        }
        return least == Long.MAX_VALUE ? 0 : Math.max(0, least);
    }

    /** Whether the lanes look blocked: parked, spinning or still in any way for the given times. */
    boolean isResting(long parkedNanos, long spinNanos, long stillNanos) {
        return parked >= parkedNanos || burned >= spinNanos || still >= stillNanos;
    }

    boolean isHung() {
        return isHung(patience.hangNanos());
    }

    boolean isHung(long nanos) {
        return still > 0 && still >= nanos && isResting(nanos / 2, nanos / SLOW_FACTOR, nanos * SLOW_FACTOR);
    }
}
