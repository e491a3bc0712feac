package dev.heddle.internal.model;

import dev.heddle.internal.model.harness.Harness;
import dev.heddle.internal.model.harness.Move;
import dev.heddle.internal.model.sampling.RandomSchedules;
import dev.heddle.internal.model.search.Bound;
import dev.heddle.internal.model.search.DepthFirstSearch;
import dev.heddle.internal.model.search.Witness;
import dev.heddle.internal.model.search.WorkCounter;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Covers every schedule of a harness if it can. If not, it tries those with few preemptions, and then random ones. */
public final class SafetySearch {
    /**
     * What a search came to.
     *
     * @param race the schedule to a data race
     * @param gap why the search was not complete, as a clause that follows "a scenario"
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Outcome(
            @Nullable Witness witness,
            int @Nullable [] race,
            @Nullable String gap) {}

    private static final int MOST_PREEMPTIONS = 8;
    private static final int LEAST_SAMPLE = 20_000;
    private static final int STATES_FOR_SHORTENING = 400_000;

    private final Harness harness;
    private final DepthFirstSearch search;

    public SafetySearch(Harness harness) {
        this(harness, 0);
    }

    /** Takes how many words of memory the futures of the states may fill before the search does without them. */
    public SafetySearch(Harness harness, long mostFutureWords) {
        this.harness = harness;
        this.search = new DepthFirstSearch(harness, mostFutureWords);
    }

    public Outcome run(int maxStates, long seed, WorkCounter work) {
        search.run(Bound.NONE, 0, maxStates, work);
        String cut = search.cut;
        if (search.witness != null || cut == null) {
            return new Outcome(search.witness, search.race, null);
        }
        int sample = Math.max(LEAST_SAMPLE, maxStates / 2);
        long end = work.states + sample;
        int covered = -1;
        boolean forcedTurns = false;
        while (covered < MOST_PREEMPTIONS && work.states < end) {
            // The first bound gets room for a call that runs up to its limit, so that an endless one is found out.
            search.run(
                    Bound.PREEMPTIONS, covered + 1, (int) Math.max(end - work.states, covered < 0 ? 200_000 : 0), work);
            if (search.witness != null) {
                return new Outcome(search.witness, null, null);
            }
            if (search.cut != null) {
                break;
            }
            covered++;
            forcedTurns |= search.forcedTurns;
        }
        RandomSchedules random = new RandomSchedules(harness, seed);
        Witness witness = random.run(sample, work);
        if (witness != null) {
            return new Outcome(witness, null, null);
        }
        String tried = (covered < 0
                        ? ""
                        : (forcedTurns ? "some of " : "") + "those with up to " + covered + " preemptions and ")
                + "random ones";
        // What has been learned may have changed since a race was seen, and its schedule with it.
        search.run(Bound.NONE, 0, Math.min(maxStates, LEAST_SAMPLE), work);
        return new Outcome(search.witness, search.race, cut + ", so of its schedules only " + tried + " were tried");
    }

    /**
     * The first schedule to the same kind of failure among those with fewest changes of thread, so that a report does not
     * depend on the order of the complete search. If that is too far to seek, the given one.
     */
    public Witness shorten(Witness witness, int maxStates, long seed, WorkCounter work) {
        int learned = harness.machine.assumptions().version();
        long end = work.states + STATES_FOR_SHORTENING;
        for (int switches = 0; switches <= switchesOf(witness.schedule()) && work.states < end; switches++) {
            search.run(Bound.SWITCHES, switches, (int) (end - work.states), work);
            Witness shorter = search.witness;
            if (shorter != null && shorter.failure().kind() == witness.failure().kind()) {
                return shorter;
            }
        }
        if (learned != harness.machine.assumptions().version()) {
            // Steps are shorter now, so the schedule no longer fits. The same search from the start leads to it again.
            harness.machine.assumptions().forget();
            harness.setUp();
            return Objects.requireNonNull(run(maxStates, seed, work).witness());
        }
        return witness;
    }

    private static int switchesOf(int[] schedule) {
        int switches = 0;
        for (int i = 1; i < schedule.length; i++) {
            switches += Move.thread(schedule[i]) != Move.thread(schedule[i - 1]) ? 1 : 0;
        }
        return switches;
    }
}
