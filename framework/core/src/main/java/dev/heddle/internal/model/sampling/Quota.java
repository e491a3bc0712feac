package dev.heddle.internal.model.sampling;

/**
 * How much a batch does.
 *
 * @param leastRuns it makes so many even past its steps, unless they are very long
 * @param dropsAt the steps after which a run is given up
 */
record Quota(int leastRuns, int mostRuns, long steps, int dropsAt) {
    private static final long STEPS_FOR_LEAST_RUNS = 3_000_000;

    boolean isMet(int runs, long taken) {
        return runs >= mostRuns || (taken >= steps && (runs >= leastRuns || taken >= STEPS_FOR_LEAST_RUNS));
    }
}
