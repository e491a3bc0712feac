package dev.heddle.internal.search;

import dev.heddle.internal.harness.Harness;
import dev.heddle.internal.harness.Move;
import dev.heddle.internal.harness.Recorder;
import dev.heddle.internal.result.Kind;
import dev.heddle.internal.util.IntList;
import dev.heddle.internal.util.StateTable;
import java.util.Arrays;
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
    private static final int LONGEST_LOOP = 2_000;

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

    public Outcome run(int maxStates, long seed, Effort effort) {
        search.run(Bound.NONE, 0, maxStates, effort);
        String cut = search.cut;
        if (search.witness != null || cut == null) {
            return new Outcome(search.witness, search.race, null);
        }
        int sample = Math.max(LEAST_SAMPLE, maxStates / 2);
        long end = effort.states + sample;
        int covered = -1;
        while (covered < MOST_PREEMPTIONS && effort.states < end) {
            // The first bound gets room for a call that runs up to its limit, so that an endless one is found out.
            search.run(
                    Bound.PREEMPTIONS,
                    covered + 1,
                    (int) Math.max(end - effort.states, covered < 0 ? 200_000 : 0),
                    effort);
            if (search.witness != null) {
                return new Outcome(search.witness, null, null);
            }
            if (search.cut != null) {
                break;
            }
            covered++;
        }
        RandomSchedules random = new RandomSchedules(harness, seed);
        Witness witness = random.run(sample, effort);
        if (witness != null) {
            return new Outcome(witness, null, null);
        }
        String tried = (covered < 0 ? "" : "those with up to " + covered + " preemptions and ") + "random ones";
        // What has been learned may have changed since a race was seen, and its schedule with it.
        search.run(Bound.NONE, 0, Math.min(maxStates, LEAST_SAMPLE), effort);
        return new Outcome(search.witness, search.race, cut + ", so of its schedules only " + tried + " were tried");
    }

    /**
     * The first schedule to the same kind of failure among those with fewest changes of thread, so that a report does not
     * depend on the order of the complete search. If that is too far to seek, the given one.
     */
    public Witness shorten(Witness witness, int maxStates, long seed, Effort effort) {
        int learned = harness.machine.locations.version();
        long end = effort.states + STATES_FOR_SHORTENING;
        for (int switches = 0; switches <= switchesOf(witness.schedule()) && effort.states < end; switches++) {
            search.run(Bound.SWITCHES, switches, (int) (end - effort.states), effort);
            Witness shorter = search.witness;
            if (shorter != null && shorter.failure().kind() == witness.failure().kind()) {
                return shorter;
            }
        }
        if (learned != harness.machine.locations.version()) {
            // Steps are shorter now, so the schedule no longer fits. The same search from the start leads to it again.
            harness.machine.locations.forget();
            harness.setUp();
            return Objects.requireNonNull(run(maxStates, seed, effort).witness());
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

    /** Writes a witness down, with the loop of any threads that spin. */
    public Recorder record(Witness witness) {
        Kind kind = witness.failure().kind();
        IntList stem = new IntList();
        stem.addAll(witness.schedule());
        int[] loop = witness.atRest() && kind == Kind.LIVELOCK ? spin(stem) : new int[0];
        Recorder recorder = new Recorder(harness);
        if (recorder.failure() == null) {
            recorder.follow(stem.toArray());
            recorder.loop(loop);
            if (witness.atRest()) {
                harness.atRest();
            }
        }
        if (kind == Kind.DEADLOCK || kind == Kind.LIVELOCK) {
            recorder.showBlocked();
        }
        return recorder;
    }

    /** Gives each thread a step in turn until a state repeats. Extends the stem to that state, and returns the loop. */
    private int[] spin(IntList stem) {
        harness.restart();
        for (int i = 0; i < stem.size(); i++) {
            harness.apply(stem.get(i));
        }
        StateTable seen = new StateTable();
        IntList lengths = new IntList();
        int original = stem.size();
        while (stem.size() - original < LONGEST_LOOP) {
            int number = seen.numberOf(harness.machine.fingerprint());
            if (number < lengths.size()) {
                int[] whole = stem.toArray();
                stem.truncate(lengths.get(number));
                return Arrays.copyOfRange(whole, stem.size(), whole.length);
            }
            lengths.add(stem.size());
            for (int thread = 0; thread < harness.machine.threadCount(); thread++) {
                IntList moves = new IntList();
                harness.addMoves(moves, thread);
                if (!moves.isEmpty() && Move.thread(moves.get(0)) == thread && !Move.isOptional(moves.get(0))) {
                    harness.apply(moves.get(0));
                    stem.add(moves.get(0));
                }
            }
        }
        stem.truncate(original);
        return new int[0];
    }
}
