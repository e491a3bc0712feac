package dev.heddle.internal.model.sampling;

import dev.heddle.internal.model.harness.Harness;
import dev.heddle.internal.model.search.Witness;
import dev.heddle.internal.model.search.WorkCounter;
import dev.heddle.internal.scenario.ReplayToken;
import dev.heddle.internal.util.HostThreads;
import dev.heddle.vm.internal.Caveats;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The sampled runs of one block or scenario, batch after batch. Helpers may work ahead, but batches are taken in order, so what
 * is found does not depend on how many helpers there are.
 */
public final class Sampler implements AutoCloseable, BooleanSupplier {
    private static final int FIRST_RUNS = 8;
    private static final int FIRST_STEPS = 10_000;
    private static final int MOST_DOUBLINGS = 5;

    /** The threads of a lock may loop by design, so its runs are dropped at this length. */
    private static final int LONGEST_RUN_OF_A_LOCK = 20_000;

    /** Until so many steps have been sampled, the other cores are better left to the JVM's compilers. */
    private static final int STEPS_ALONE = 100_000;

    /** What the runs so far have leaned on. */
    public final Caveats caveats = new Caveats();

    private final Supplier<Harness> harnesses;
    private final long seed;
    private final int longestRun;
    private final List<Thread> helpers = new ArrayList<>();
    private final Map<Integer, Batch> finished = new HashMap<>();
    private int workers = 1;
    private long wantedRuns = Long.MAX_VALUE;
    private @Nullable RunMaker own;
    private int claimed;
    private int taken;
    private long steps;
    private long runs;
    private int threads;
    private volatile boolean closed;

    /** Takes a source of harnesses that are ready to run. It is asked once for each worker, and only when that starts. */
    public Sampler(Supplier<Harness> harnesses, long seed) {
        this(harnesses, seed, Batch.LONGEST_RUN);
    }

    private Sampler(Supplier<Harness> harnesses, long seed, int longestRun) {
        this.harnesses = harnesses;
        this.seed = seed;
        this.longestRun = longestRun;
    }

    /** For a harness whose threads need not end. */
    public static Sampler ofLoops(Harness harness, long seed) {
        return new Sampler(() -> harness, seed, LONGEST_RUN_OF_A_LOCK);
    }

    public void setWorkers(int count) {
        workers = count;
    }

    /** Has the batches add up to exactly so many runs. */
    public void setRuns(long count) {
        wantedRuns = count;
    }

    public boolean hasMore() {
        return quota(taken).mostRuns() > 0;
    }

    public long steps() {
        return steps;
    }

    /** How many runs have ended. */
    public long runs() {
        return runs;
    }

    /** The most threads that a run has had. */
    public int threads() {
        return threads;
    }

    /** The harness that a witness of this sampler is a schedule of. */
    public Harness harness() {
        return runMaker().harness;
    }

    private RunMaker runMaker() {
        if (own == null) {
            own = new RunMaker(harnesses.get());
        }
        return own;
    }

    /** Takes the next batch. Returns its failure, if it has one. */
    public @Nullable Witness next(WorkCounter work) {
        while (steps >= STEPS_ALONE && helpers.size() < workers - 1) {
            Thread helper = new Thread(this::help, "heddle-sampler-" + (helpers.size() + 1));
            helper.setDaemon(true);
            helpers.add(helper);
            helper.start();
        }
        Batch batch = null;
        for (Batch mine = null; batch == null; ) {
            int number = claimUnlessFinished(work);
            if (number >= 0) {
                mine = run(number, runMaker(), work.part());
            }
            batch = takeDue(number >= 0 ? mine : null);
            if (batch != null && batch.witness != null && batch != mine) {
                // A schedule fits only the machine that has learned what its batch learned.
                batch = run(batch.number, runMaker(), WorkCounter.unstoppable());
            }
        }
        return account(batch, work);
    }

    /** Makes the run that a token's route names. */
    public @Nullable Witness replay(long route, WorkCounter work) {
        long index = route - ReplayToken.FIRST_RUN;
        Batch batch = new Batch(seed, (int) (index / Batch.MOST_RUNS));
        batch.run(
                runMaker(), new Quota(0, (int) (index % Batch.MOST_RUNS) + 1, Long.MAX_VALUE, longestRun), work.part());
        return account(batch, work);
    }

    /** One small batch that no time limit stops, for a check whose time has run out before any run ended. */
    public @Nullable Witness lastChance(WorkCounter work) {
        Batch batch = new Batch(seed, 0);
        batch.run(runMaker(), quota(0), WorkCounter.upTo(20L * FIRST_STEPS, WorkCounter.NEVER));
        batch.error = batch.error instanceof WorkCounter.CancelledException ? null : batch.error;
        return account(batch, work);
    }

    private @Nullable Witness account(Batch batch, WorkCounter work) {
        steps += batch.steps;
        runs += batch.runs;
        threads = Math.max(threads, batch.threads);
        work.addSamples(batch.runs, batch.steps);
        caveats.addAll(batch.caveats);
        if (batch.error instanceof Error error) {
            throw error;
        } else if (batch.error instanceof RuntimeException error) {
            throw error;
        }
        return batch.witness;
    }

    private Batch run(int number, RunMaker runMaker, WorkCounter work) {
        Batch batch = new Batch(seed, number);
        batch.run(runMaker, quota(number), work);
        return batch;
    }

    private Quota quota(int number) {
        int doublings = Math.min(number, MOST_DOUBLINGS);
        if (wantedRuns == Long.MAX_VALUE) {
            return new Quota(
                    FIRST_RUNS,
                    number == 0 ? FIRST_RUNS : Batch.MOST_RUNS,
                    (long) FIRST_STEPS << doublings,
                    longestRun);
        }
        long before = FIRST_RUNS * ((1L << doublings) - 1 + ((long) (number - doublings) << doublings));
        return new Quota(
                0,
                (int) Math.max(0, Math.min(FIRST_RUNS << doublings, wantedRuns - before)),
                Long.MAX_VALUE,
                longestRun);
    }

    /** A batch for the leader to run, or -1 once the one that is due has finished. */
    private synchronized int claimUnlessFinished(WorkCounter work) {
        while (!finished.containsKey(taken) && !mayClaim()) {
            work.stopIfCancelled();
            pause();
        }
        return finished.containsKey(taken) ? -1 : claimed++;
    }

    private boolean mayClaim() {
        return claimed < taken + 2 * workers && quota(claimed).mostRuns() > 0;
    }

    private synchronized @Nullable Batch takeDue(@Nullable Batch done) {
        if (done != null) {
            finished.put(done.number, done);
        }
        Batch due = finished.remove(taken);
        taken += due == null ? 0 : 1;
        notifyAll();
        return due;
    }

    private void help() {
        RunMaker runMaker = null;
        for (int number = claim(null); number >= 0; ) {
            Batch batch;
            try {
                runMaker = runMaker != null ? runMaker : new RunMaker(harnesses.get());
                batch = run(number, runMaker, WorkCounter.upTo(Long.MAX_VALUE, this));
            } catch (RuntimeException | Error e) {
                batch = new Batch(seed, number);
                batch.error = e;
            }
            number = claim(batch);
        }
    }

    private synchronized int claim(@Nullable Batch done) {
        if (done != null) {
            finished.put(done.number, done);
            notifyAll();
        }
        while (!closed && !mayClaim()) {
            pause();
        }
        return closed ? -1 : claimed++;
    }

    @SuppressWarnings("WaitNotInLoop") // Each caller loops.
    private synchronized void pause() {
        try {
            wait(10);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Whether the helpers should stop. */
    @Override
    public boolean getAsBoolean() {
        return closed;
    }

    @Override
    public void close() {
        synchronized (this) {
            closed = true;
            notifyAll();
        }
        HostThreads.joinAll(helpers);
    }
}
