package dev.heddle.internal.model.sampling;

import dev.heddle.internal.model.harness.Harness;
import dev.heddle.internal.model.sampling.PartialOrderSampling.Draws;
import dev.heddle.internal.model.search.Witness;
import dev.heddle.internal.model.search.WorkCounter;
import dev.heddle.internal.scenario.ReplayToken;
import dev.heddle.internal.util.TextFormat;
import dev.heddle.vm.internal.CannotRunException;
import dev.heddle.vm.internal.Caveats;
import dev.heddle.vm.internal.Hasher;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/**
 * A series of sampled runs that starts knowing nothing, so that it depends on the seed and its number alone. The first run is
 * fair, and shows how long a run is and where threads go. The others take turns among the schedulers.
 */
final class Batch {
    static final int MOST_RUNS = 1 << 12;

    /** A run that is longer is taken to be endless. */
    static final int LONGEST_RUN = 20_000_000;

    /** Partial-order sampling looks at every thread in each step, so it is left out past this many looks a run. */
    private static final long MOST_LOOKS = 5_000_000;

    private static final int LEAST_PATIENCE = 200;
    private static final int LONG_RUN = 2_000;

    final int number;
    int runs;
    long steps;

    /** The most that a run has had. */
    int threads;

    @Nullable
    Witness witness;

    /** What stopped the batch. */
    @Nullable
    Throwable error;

    final Caveats caveats = new Caveats();

    private final long seed;
    private final Sites sites = new Sites();
    private int started;
    private int length;
    private long mergedAccesses;

    Batch(long seed, int number) {
        this.seed = Hasher.scramble(Hasher.scramble(seed + 1) + number);
        this.number = number;
    }

    /** The route of a token that names a run. */
    static long routeOf(int batch, int run) {
        return ReplayToken.FIRST_RUN + (long) batch * MOST_RUNS + run;
    }

    /** Makes runs until one fails or there are enough. */
    void run(RunMaker runMaker, Quota quota, WorkCounter work) {
        try {
            runMaker.harness.forget();
            while (witness == null && !quota.isMet(started, work.steps)) {
                runOne(runMaker, quota.dropsAt(), work);
            }
        } catch (RuntimeException | OutOfMemoryError e) {
            error = e;
        }
        steps = work.steps;
        caveats.addAll(runMaker.harness.machine.assumptions().caveats());
    }

    private void runOne(RunMaker runMaker, int dropsAt, WorkCounter work) {
        RunMaker.Ending ending;
        do {
            Random random = new Random(Hasher.scramble(seed + started));
            runMaker.harness.restart();
            runMaker.whims = started % 5 == 4 ? random : null;
            runMaker.sites = started < 3 || started % 16 == 0 ? sites : null;
            ending = runMaker.run(
                    scheduler(runMaker.harness, random),
                    started == 0 ? LONGEST_RUN : length + mergedAccesses + LEAST_PATIENCE,
                    dropsAt,
                    work);
        } while (ending == RunMaker.Ending.STALE);
        if (ending == RunMaker.Ending.TOO_LONG && dropsAt == LONGEST_RUN) {
            throw CannotRunException.limit("A run took " + TextFormat.count(LONGEST_RUN, "step")
                            + " without ending or repeating a state, so it may be in an endless loop")
                    .at(runMaker.harness.machine.stackOf(runMaker.last()));
        }
        // A run that taught the machine much had fewer steps than later ones will.
        length = started < 2 ? Math.max(length, (int) runMaker.turns.steps()) : length;
        mergedAccesses = started < 2 ? Math.max(mergedAccesses, runMaker.mergedAccesses) : mergedAccesses;
        threads = Math.max(threads, runMaker.harness.machine.threadCount());
        witness = ending == RunMaker.Ending.FAILED ? runMaker.witness().by(routeOf(number, started)) : null;
        runs += ending == RunMaker.Ending.TOO_LONG ? 0 : 1;
        started++;
    }

    private Scheduler scheduler(Harness harness, Random random) {
        int kind = started % 8;
        if (kind == 0 || started == 1) {
            return new RandomWalk(harness, random, 1 << random.nextInt(started == 0 ? 3 : 7));
        }
        // Few long runs fit the budget, so more of those go through the places in turn, and do not draw one.
        boolean isLong = length > LONG_RUN;
        Sites.Visit visit = kind == 2 || (kind == 6 && isLong)
                ? sites.inTurn(isLong ? 2 * number + started / 4 : number + started / 8)
                : null;
        if (visit != null) {
            return new LongDelays(harness, random, visit);
        }
        if (kind % 2 == 0) {
            return new LongDelays(harness, random, sites, length + 1);
        }
        return kind == 3 || started == 7 || (long) threads * length > MOST_LOOKS
                ? new Pct(harness, random, random.nextInt(4), length + 1)
                : new PartialOrderSampling(harness, random, sites, draws());
    }

    private Draws draws() {
        if (started == 5 || started % 16 == 9) {
            return Draws.AT_EACH_STEP;
        }
        return started % 8 == 7 ? Draws.ALL_AT_CONTESTED_PLACES : Draws.AT_CONTESTED_PLACES;
    }
}
