package dev.heddle.internal.stress;

import dev.heddle.internal.host.threads.Phase;
import org.jspecify.annotations.Nullable;

/** Counts checked runs. */
final class RunCounts {
    long checked;

    /** The runs with more than one thread, and those of them in which the threads overlapped. */
    long parallel;

    long overlapping;

    /** The runs that were made but could not be judged. */
    long unjudged;

    void add(@Nullable Phase phase, int run) {
        checked++;
        if (phase != null && phase.workers.length > 1) {
            parallel++;
            overlapping += phase.overlapped(run) ? 1 : 0;
        }
    }
}
