package dev.heddle.internal.host.threads;

import dev.heddle.internal.host.calls.SubjectAction;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * One part of a scenario, run on each object of a batch in turn. The threads start each run together.
 *
 * <p>Each thread publishes how many calls it has ended with a release store, and reads the others' counts with acquire
 * loads before each call. A count that was read proves that those calls happened before this one, so no order is claimed
 * that did not hold. Neither access orders a store before a later load, so that reordering still shows in the object.
 */
public final class Phase {
    public enum Ending {
        DONE,
        /** No call ends, but it is too early to call that a hang. */
        RESTING,
        HUNG
    }

    /** Keeps the threads' counters on different cache lines. */
    private static final int SPACING = 32;

    private static final long LONGEST_NANOS = 50_000_000;
    private static final long RESTING_PARKED = 400_000;
    private static final long RESTING_SPIN = 50_000_000;
    private static final long RESTING_STILL = 1_000_000_000;

    /** The longest pause of a batch, in rounds of a generator that take a nanosecond or two. Each is a mask. */
    private static final int[] PAUSES = {0, 15, 31, 63, 63, 127, 127, 255, 511, 2047};

    public final int[] workers;

    private final SubjectAction[][] actions;
    private final Object[] subjects;
    private final @Nullable Object[][] results;
    private final int[][] clocks;
    private final AtomicIntegerArray counts;
    private final boolean crowded;
    private final List<WorkerThread> working = new ArrayList<>();
    private final StallDetector stalls;
    private final long started = System.nanoTime();
    private final int[] ended;
    private volatile int runs;
    private volatile boolean cut;
    private volatile boolean aborted;
    private boolean rested;

    /** Starts the threads. Each must have at least one action. */
    public Phase(
            WorkerPool pool, int[] workers, SubjectAction[][] actions, Object[] subjects, int runs, Random random) {
        this.workers = workers;
        this.actions = actions;
        this.subjects = subjects;
        this.runs = runs;
        int threads = workers.length;
        crowded = threads > Runtime.getRuntime().availableProcessors();
        counts = new AtomicIntegerArray((threads + 1) * SPACING);
        ended = new int[threads];
        results = new Object[threads][];
        clocks = new int[threads][];
        stalls = new StallDetector(pool.timeout);
        for (int thread = 0; thread < threads; thread++) {
            results[thread] = new Object[runs * actions[thread].length];
            clocks[thread] = new int[results[thread].length * threads];
        }
        int pauses = threads == 1 ? 0 : PAUSES[random.nextInt(PAUSES.length)];
        for (int thread = 0; thread < threads; thread++) {
            working.add(pool.submit(workers[thread], new Task(thread, pauses, random.nextLong() | 1)));
        }
    }

    /** Returns {@code RESTING} once for each stall, and {@code HUNG} when one has lasted for the given time. */
    public Ending await(long hangNanos) {
        while (!stalls.await(working)) {
            cut |= System.nanoTime() - started > LONGEST_NANOS;
            long progress = 0;
            for (int thread = 0; thread < workers.length; thread++) {
                ended[thread] = counts.get(slot(thread));
                progress += ended[thread];
            }
            List<WorkerThread> inside = new ArrayList<>();
            for (int thread : stuck()) {
                inside.add(working.get(thread));
            }
            // Counts only rise, so the same sum twice means that they were all true at one moment.
            if (stalls.observe(progress, inside) || complete() == runs) {
                rested = false;
            } else if (!rested
                    && (stalls.isHung(hangNanos) || stalls.isResting(RESTING_PARKED, RESTING_SPIN, RESTING_STILL))) {
                rested = true;
                return Ending.RESTING;
            } else if (stalls.isHung(hangNanos)) {
                return Ending.HUNG;
            }
        }
        for (int thread = 0; thread < workers.length; thread++) {
            ended[thread] = runs * actions[thread].length;
        }
        return Ending.DONE;
    }

    /** Returns {@code DONE} or {@code HUNG}. */
    public Ending awaitEnd(long hangNanos) {
        Ending ending = await(hangNanos);
        while (ending == Ending.RESTING) {
            ending = await(hangNanos);
        }
        return ending;
    }

    /** No further call starts. */
    public void abort() {
        aborted = true;
    }

    /** How many runs all threads have ended, which in a stall is the number of the stalled run. */
    public int complete() {
        int least = Integer.MAX_VALUE;
        for (int thread = 0; thread < workers.length; thread++) {
            least = Math.min(least, ended[thread] / actions[thread].length);
        }
        return least;
    }

    /** The threads that are inside the first run that is not complete. */
    public List<Integer> stuck() {
        int run = complete();
        List<Integer> stuck = new ArrayList<>();
        for (int thread = 0; thread < workers.length; thread++) {
            if (ended(run, thread) < actions[thread].length) {
                stuck.add(thread);
            }
        }
        return stuck;
    }

    /** How many calls of a run a thread has ended. */
    public int ended(int run, int thread) {
        return within(ended[thread], run, thread);
    }

    @Nullable
    public Object result(int run, int thread, int call) {
        return results[thread][run * actions[thread].length + call];
    }

    /** How many calls of another thread, in this run, are known to have ended before a call started. */
    public int follows(int run, int thread, int call, int other) {
        if (other == thread) {
            return call;
        }
        int seen = clocks[thread][(run * actions[thread].length + call) * workers.length + other];
        return within(Math.min(seen, ended[other]), run, other);
    }

    /** Whether two threads each started a run before they saw the other end it. */
    public boolean overlapped(int run) {
        for (int thread = 0; thread < workers.length; thread++) {
            for (int other = 0; other < thread; other++) {
                if (follows(run, thread, 0, other) < actions[other].length
                        && follows(run, other, 0, thread) < actions[thread].length) {
                    return true;
                }
            }
        }
        return false;
    }

    private int within(int count, int run, int thread) {
        int calls = actions[thread].length;
        return Math.max(0, Math.min(calls, count - run * calls));
    }

    private static int slot(int thread) {
        return (thread + 1) * SPACING;
    }

    private final class Task implements Runnable {
        private static final int SPINS = 32;
        private static final long NAP_NANOS = 50_000;

        /** Far longer than a nap really takes, or two threads would take turns to nap, one run each, for ever. */
        private static final long AWAKE_NANOS = 500_000;

        private final int thread;
        private final int pauses;
        private long seed;

        Task(int thread, int pauses, long seed) {
            this.thread = thread;
            this.pauses = pauses;
            this.seed = seed;
        }

        @Override
        public void run() {
            long random = seed;
            int calls = actions[thread].length;
            for (int run = 0; awaitOthers(run) && run < runs; run++) {
                Thread.interrupted();
                for (int call = 0; call < calls && !aborted; call++) {
                    random = pause(random, call == 0);
                    perform(run, call);
                }
            }
            // Keeps the pauses from being compiled away.
            seed = random;
        }

        private void perform(int run, int call) {
            SubjectAction[] own = actions[thread];
            int index = run * own.length + call;
            int threads = workers.length;
            for (int other = 0; other < threads; other++) {
                clocks[thread][index * threads + other] = counts.getAcquire(slot(other));
            }
            Object result = own[call].run(subjects[run]);
            if (aborted) {
                return;
            }
            results[thread][index] = result;
            // One thread decides where a slow batch ends, and before the others can start the next run.
            if (thread == 0 && call == own.length - 1 && cut) {
                runs = run + 1;
            }
            counts.setRelease(slot(thread), index + 1);
        }

        @SuppressWarnings("ThreadPriorityCheck") // With too few cores, only a yield lets calls of others in between.
        private long pause(long from, boolean first) {
            long random = next(from);
            if (crowded && (random >>> 59) == 0) {
                Thread.yield();
            }
            int rounds = first || (random & 3 << 20) == 0 ? (int) (random >>> 32) & pauses : 0;
            for (; rounds > 0; rounds--) {
                random = next(random);
            }
            return random;
        }

        private static long next(long random) {
            long mixed = random ^ random << 13;
            mixed ^= mixed >>> 7;
            return mixed ^ mixed << 17;
        }

        private boolean awaitOthers(int run) {
            if (run == 0) {
                counts.set(slot(thread) + 1, 1);
            }
            for (int other = 0; other < workers.length; other++) {
                awaitCount(slot(other) + (run == 0 ? 1 : 0), run == 0 ? 1 : run * actions[other].length);
            }
            return !aborted;
        }

        @SuppressWarnings("ThreadPriorityCheck") // The awaited thread may need this core.
        private void awaitCount(int slot, int wanted) {
            long since = 0;
            for (long turn = 1; counts.getAcquire(slot) < wanted && !aborted; turn++) {
                if (turn % SPINS != 0) {
                    Thread.onSpinWait();
                    continue;
                }
                long now = System.nanoTime();
                since = turn == SPINS ? now : since;
                if (now - since > AWAKE_NANOS) {
                    // Unlike a yield, a nap lets the system move this thread to a core of its own.
                    Thread.interrupted();
                    LockSupport.parkNanos(NAP_NANOS);
                } else if (crowded) {
                    Thread.yield();
                }
            }
        }
    }
}
