package dev.heddle.internal.model.search;

import dev.heddle.internal.report.progress.ProgressMeter;
import java.util.function.BooleanSupplier;

/** Counts the work of the searches of one scenario, and tells them when to drop it. */
public final class WorkCounter {
    /** The check no longer wants this search: its time is up, it was interrupted, or an earlier scenario has failed. */
    public static final class CancelledException extends RuntimeException {
        private static final long serialVersionUID = 1;

        CancelledException() {
            super(null, null, false, false);
        }
    }

    public long steps;

    /** Of the searches that have ended. */
    public long states;

    private final BooleanSupplier cancelled;
    private final ProgressMeter meter = ProgressMeter.current();
    private int unreported;

    public WorkCounter(BooleanSupplier cancelled) {
        this.cancelled = cancelled;
        meter.scenario();
    }

    /** Counts a new state towards the progress shown. */
    public void state() {
        unreported++;
    }

    public void step() {
        if ((++steps & 0xFF) == 0) {
            meter.states(unreported);
            unreported = 0;
            stopIfCancelled();
        }
    }

    void stopIfCancelled() {
        // An interrupt also stops the work that a time limit leaves alone, such as shrinking.
        if (cancelled.getAsBoolean() || Thread.currentThread().isInterrupted()) {
            throw new CancelledException();
        }
    }
}
