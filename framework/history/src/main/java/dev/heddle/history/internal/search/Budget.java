package dev.heddle.history.internal.search;

/** Work that may still be done. It counts steps, not seconds, so a verdict does not depend on the machine. */
final class Budget {
    /** Looking at a list entry is much cheaper than running a call. */
    private static final int GLANCES_PER_STEP = 16;

    private final long limit;
    private long glances;

    Budget(long steps) {
        this.limit = steps;
    }

    void step() {
        glances += GLANCES_PER_STEP;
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
