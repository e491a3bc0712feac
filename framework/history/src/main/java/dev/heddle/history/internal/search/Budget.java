package dev.heddle.history.internal.search;

import dev.heddle.history.internal.Progress;

/** Work that may still be done. It counts steps, not seconds, so a verdict does not depend on the machine. */
final class Budget {
    /** Looking at a list entry is much cheaper than running a call. */
    private static final int GLANCES_PER_STEP = 16;

    private static final int STEPS_PER_REPORT = 1 << 12;

    private final long limit;
    private long glances;
    private int unreported;

    Budget(long steps) {
        this.limit = steps;
    }

    void step() {
        glances += GLANCES_PER_STEP;
        if (++unreported == STEPS_PER_REPORT) {
            Progress.current().searched(STEPS_PER_REPORT);
            unreported = 0;
        }
    }

    void glance() {
        glances++;
    }

    long spent() {
        return glances / GLANCES_PER_STEP;
    }

    boolean isExhausted() {
        return spent() > limit;
    }
}
