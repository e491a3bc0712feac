package dev.heddle.internal.model;

import dev.heddle.internal.model.sampling.Sampler;
import dev.heddle.internal.model.search.Witness;
import dev.heddle.internal.model.search.WorkCounter;

/** Has batches of sampled runs take turns with whatever search is under way, by counts of steps and so in a fixed order. */
final class Alternation implements Runnable {
    /** A sampled run has failed, which ends the search. */
    static final class FailedRunException extends RuntimeException {
        private static final long serialVersionUID = 1;

        final transient Witness witness;

        FailedRunException(Witness witness) {
            super(null, null, false, false);
            this.witness = witness;
        }
    }

    private static final int SHORTEST_SEARCH = 5_000;

    /** Sampling has the larger share for so many steps, in which it finds most of what it ever will. Then the search has. */
    private static final int SHALLOW_STEPS = 500_000;

    /** With more threads, a step of the search costs more in proportion, since it hashes them all. A sampled step does not. */
    private static final int FEW_THREADS = 8;

    private final Sampler sampler;
    private final WorkCounter work;
    private final boolean isEven;
    private final long mostSteps;
    private final long firstStep;

    /**
     * Starts nothing yet.
     *
     * @param isEven whether the two get shares of a fixed proportion. If not, the search gets three times as long each time
     * @param mostSteps after so many sampled steps, the search goes on alone
     */
    Alternation(Sampler sampler, WorkCounter work, boolean isEven, long mostSteps) {
        this.sampler = sampler;
        this.work = work;
        this.isEven = isEven;
        this.mostSteps = mostSteps;
        firstStep = work.searchSteps();
    }

    /** Takes a batch, and asks for the next turn. */
    @Override
    public void run() {
        long before = sampler.steps();
        takeBatch();
        if (sampler.steps() < mostSteps) {
            work.setInterlude(
                    isEven ? searchAfter(sampler.steps() - before) : 3 * (work.searchSteps() - firstStep), this);
        }
    }

    private long searchAfter(long sampled) {
        long steps = sampler.steps() < SHALLOW_STEPS ? Math.max(SHORTEST_SEARCH, sampled / 2) : 2 * sampled;
        return steps / Math.max(1, sampler.threads() / FEW_THREADS);
    }

    /** Samples without a search in between, until there have been so many steps in all. */
    void sampleUpTo(long steps) {
        work.setInterlude(0, null);
        while (sampler.steps() < steps && sampler.hasMore()) {
            takeBatch();
        }
    }

    private void takeBatch() {
        Witness witness = sampler.next(work);
        if (witness != null) {
            throw new FailedRunException(witness);
        }
    }
}
