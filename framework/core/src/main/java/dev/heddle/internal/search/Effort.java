package dev.heddle.internal.search;

import java.util.function.BooleanSupplier;

/** Counts the work of the searches of one scenario, and tells them when to drop it. */
public final class Effort {
    /** The check no longer wants this search: its time is up, or an earlier scenario has failed. */
    public static final class CancelledException extends RuntimeException {
        private static final long serialVersionUID = 1;

        CancelledException() {
            super(null, null, false, false);
        }
    }

    public long steps;
    public long states;

    private final BooleanSupplier cancelled;

    public Effort(BooleanSupplier cancelled) {
        this.cancelled = cancelled;
    }

    public void step() {
        if ((++steps & 0xFF) == 0 && cancelled.getAsBoolean()) {
            throw new CancelledException();
        }
    }
}
