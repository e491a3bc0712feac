package dev.heddle.internal.model.search;

import dev.heddle.internal.report.progress.ProgressMeter;
import dev.heddle.vm.internal.jit.NotInlined;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Counts the work of the searches of one scenario, and tells them when to drop it. */
public final class WorkCounter {
    /** The check no longer wants this search: its time is up, it was interrupted, or an earlier scenario has failed. */
    public static final class CancelledException extends RuntimeException {
        private static final long serialVersionUID = 1;

        CancelledException() {
            super(null, null, false, false);
        }
    }

    /** For work that only an interrupt or a count of steps ends. */
    public static final BooleanSupplier NEVER = new BooleanSupplier() {
        @Override
        public boolean getAsBoolean() {
            return false;
        }
    };

    public long steps;

    /** Of the searches that have ended. */
    public long states;

    /** The sampled runs that have ended. */
    public long runs;

    private final @Nullable BooleanSupplier cancelled;
    private final ProgressMeter meter = ProgressMeter.current();
    private int ticks;
    private int unreported;
    private long sampledSteps;
    private final long mostSteps;
    private @Nullable Runnable interlude;
    private long interludeDue;

    public WorkCounter(BooleanSupplier cancelled) {
        this(cancelled, Long.MAX_VALUE);
        meter.scenario();
    }

    private WorkCounter(@Nullable BooleanSupplier cancelled, long mostSteps) {
        this.cancelled = cancelled;
        this.mostSteps = mostSteps;
    }

    /** For work that nothing may stop, not even an interrupt. */
    public static WorkCounter unstoppable() {
        return new WorkCounter(null, Long.MAX_VALUE);
    }

    /** For a part of some work. An interrupt stops it too. */
    public static WorkCounter upTo(long mostSteps, BooleanSupplier cancelled) {
        return new WorkCounter(cancelled, mostSteps);
    }

    /** A counter of its own for a part of this work. */
    public WorkCounter part() {
        return new WorkCounter(cancelled, mostSteps - steps);
    }

    /** Adds what a sampler has done. */
    public void addSamples(long moreRuns, long moreSteps) {
        runs += moreRuns;
        steps += moreSteps;
        sampledSteps += moreSteps;
        meter.states(0);
    }

    /** The steps that were not sampled. */
    public long searchSteps() {
        return steps - sampledSteps;
    }

    /** Has something else done, once, in the middle of whatever search runs after so many more steps. */
    public void setInterlude(long afterSteps, @Nullable Runnable task) {
        interlude = task;
        interludeDue = searchSteps() + afterSteps;
    }

    /** Counts a new state towards the progress shown. */
    public void state() {
        unreported++;
    }

    public void step() {
        steps++;
        if ((++ticks & 0xFF) == 0) {
            pause();
        }
    }

    @NotInlined
    private void pause() {
        meter.states(unreported);
        unreported = 0;
        stopIfCancelled();
        Runnable task = interlude;
        if (task != null && searchSteps() >= interludeDue) {
            interlude = null;
            task.run();
        }
    }

    public void stopIfCancelled() {
        if (cancelled != null
                && (steps > mostSteps
                        || cancelled.getAsBoolean()
                        || Thread.currentThread().isInterrupted())) {
            throw new CancelledException();
        }
    }
}
