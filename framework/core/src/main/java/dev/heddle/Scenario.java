package dev.heddle;

import dev.heddle.history.Call;
import dev.heddle.internal.description.TimePasses;
import dev.heddle.internal.util.Counts;
import dev.heddle.internal.util.Lists;
import dev.heddle.internal.util.RealTime;
import java.time.Duration;
import java.util.List;

/** A scenario written out by hand: calls that come first, the calls of each thread, and calls that come last. */
public final class Scenario {
    private final List<Call> before;
    private final List<List<Call>> threads;
    private final List<Call> after;

    /** An empty scenario. Each method returns a changed copy. */
    public Scenario() {
        this(List.of(), List.of(), List.of());
    }

    private Scenario(List<Call> before, List<List<Call>> threads, List<Call> after) {
        this.before = before;
        this.threads = threads;
        this.after = after;
    }

    /** A step for any part of a scenario, which moves the clock on as {@link Heddle#passTime} does. The specification sees it too. */
    public static Call timePasses(Duration time) {
        return Call.of(TimePasses.NAME, RealTime.nanosOf(time));
    }

    /** Sets the calls that run one at a time before the threads start. */
    public Scenario before(Call... calls) {
        return new Scenario(List.of(calls), threads, after);
    }

    /** Adds a thread. */
    public Scenario thread(Call... calls) {
        Counts.threadCount(1, threads.size() + 1, "threads");
        return new Scenario(before, Lists.plus(threads, List.of(calls)), after);
    }

    /** Sets the calls that run one at a time after the threads have ended. */
    public Scenario after(Call... calls) {
        return new Scenario(before, threads, List.of(calls));
    }

    public List<Call> callsBefore() {
        return before;
    }

    public List<List<Call>> threads() {
        return threads;
    }

    public List<Call> callsAfter() {
        return after;
    }
}
