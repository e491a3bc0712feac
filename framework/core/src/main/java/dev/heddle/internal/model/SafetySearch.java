package dev.heddle.internal.model;

import dev.heddle.internal.description.Settings;
import dev.heddle.internal.model.harness.Harness;
import dev.heddle.internal.model.sampling.Minimiser;
import dev.heddle.internal.model.sampling.Sampler;
import dev.heddle.internal.model.search.Bound;
import dev.heddle.internal.model.search.DepthFirstSearch;
import dev.heddle.internal.model.search.Witness;
import dev.heddle.internal.model.search.WorkCounter;
import dev.heddle.internal.result.FailureKind;
import dev.heddle.internal.scenario.ReplayToken;
import dev.heddle.internal.util.Counts;
import dev.heddle.internal.util.TextFormat;
import dev.heddle.vm.internal.Assumptions;
import dev.heddle.vm.internal.CannotRunException;
import dev.heddle.vm.internal.Reduction;
import org.jspecify.annotations.Nullable;

/**
 * Covers every schedule of a harness if it can, with further reductions if the plain search is too large. Sampled runs take turns
 * with that. If no search is complete, it tries the schedules with few preemptions, and samples more.
 */
public final class SafetySearch {
    /**
     * What a search came to.
     *
     * @param harness the one that the witness, or the race, is a schedule of
     * @param race the schedule to a data race
     * @param gap why the search was not complete, as a clause that follows "a scenario"
     */
    public record Outcome(
            Harness harness,
            @Nullable Witness witness,
            @Nullable Race race,
            @Nullable String gap) {}

    /** A schedule to a state in which two moves race, and how a replay finds it again. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Race(int[] schedule, long route) {}

    /** How long the steps of a search are. */
    private enum Pass {
        PLAIN,
        /** JDK code runs without interruption. This leaves schedules out, but tries the user's own steps in every order early. */
        COARSE,
        REDUCED
    }

    private static final String ONLY_SAMPLED = "had no complete search, since only sampled runs were asked for";

    private static final int MOST_PREEMPTIONS = 8;
    private static final int LEAST_SAMPLE = 20_000;
    private static final int COARSE_STATES = 10_000;

    /** The limit under which tokens of the plain route may have been printed. */
    private static final int COARSE_STATES_IN_A_REPLAY = 50_000;

    private static final long SAMPLE_OF_A_BLOCK = 4_000_000;

    /** At least so many steps are sampled inside the methods that a complete search has trusted. */
    private static final int SAMPLE_INSIDE_TRUSTED = 300_000;

    /** Most scenarios are covered in fewer steps, and are not sampled at all. */
    private static final int STEPS_BEFORE_SAMPLING = 100_000;

    /** A failing run that is no longer may be of a block so small that the plain search finds its plainest failure at once. */
    private static final int SHORT_RUN = 400;

    private static final int SMALL_BLOCK = 2_000;

    private final Harness harness;
    private final Assumptions assumptions;
    private final Settings settings;
    private final DepthFirstSearch search;
    /** If a plain search was complete but for the rounds of some loops, what it said of them. */
    private @Nullable String boundedLoops;

    private int rounds;
    private boolean metUnorderedPair;
    private @Nullable Race race;
    private @Nullable Runnable backToRace;

    /** For a harness whose threads may loop for ever. */
    public SafetySearch(Harness harness) {
        this(harness, new Settings());
    }

    SafetySearch(Harness harness, Settings settings) {
        this.harness = harness;
        this.settings = settings;
        assumptions = harness.machine.assumptions();
        search = new DepthFirstSearch(harness, settings.mostFutureWords);
    }

    /** Whether the check replays a token of the plain route, which no reduced search or sampled run may get ahead of. */
    static boolean isPlainReplay(Settings settings) {
        return settings.replay != null && ReplayToken.parse(settings.replay).route == ReplayToken.PLAIN_ROUTE;
    }

    /**
     * Whether the last search leaves it open that Java's memory model allows more than it saw. If it was complete, and no two
     * conflicting accesses that are not both volatile were ever ready together, it does not.
     */
    boolean leavesMemoryOpen(Outcome outcome) {
        return metUnorderedPair
                || outcome.gap() != null
                || assumptions.caveats().heldTimeBack();
    }

    boolean metUnorderedPair() {
        return metUnorderedPair;
    }

    /** Whether the last search met a loop whose states have no end. */
    boolean metEndlessLoop() {
        return boundedLoops != null;
    }

    /** The gap of a search that the time limit has ended. */
    static String gapAtTimeLimit(Settings settings) {
        return settings.samplesAlone
                ? ONLY_SAMPLED
                : "was not covered when the time was up, so it has only been sampled";
    }

    /** Searches a lock, and samples on the same harness. */
    public Outcome run(int maxStates, long seed, WorkCounter work) {
        search.run(Bound.NONE, 0, maxStates, work);
        String cut = search.cut != null ? search.cut : search.boundedLoops();
        if (search.witness != null || cut == null) {
            int[] racing = search.race;
            return new Outcome(
                    harness, search.witness, racing == null ? null : new Race(racing, ReplayToken.PLAIN_ROUTE), null);
        }
        Sampler sampler = Sampler.ofLoops(harness, seed);
        try {
            Outcome outcome = fallBack(
                    cut,
                    new Alternation(sampler, work, false, 0),
                    Math.max(LEAST_SAMPLE, maxStates / 2),
                    maxStates,
                    work);
            Witness witness = outcome.witness();
            return witness == null ? outcome : new Outcome(harness, witness.by(ReplayToken.PLAIN_ROUTE), null, null);
        } catch (Alternation.FailedRunException e) {
            return new Outcome(
                    harness, Minimiser.minimise(harness, e.witness, work).by(ReplayToken.PLAIN_ROUTE), null, null);
        }
    }

    /**
     * Searches a block or a scenario.
     *
     * @param sampler has machines of its own
     */
    Outcome run(Sampler sampler, boolean isBlock, int maxStates, WorkCounter work) {
        race = null;
        boundedLoops = null;
        metUnorderedPair = false;
        backToRace = null;
        assumptions.setCoarse(false);
        assumptions.trustCollections(false);
        long route = settings.replay == null ? ReplayToken.PLAIN_ROUTE : ReplayToken.parse(settings.replay).route;
        Witness replayed = route >= ReplayToken.FIRST_RUN ? sampler.replay(route, work) : null;
        if (replayed != null) {
            return new Outcome(sampler.harness(), replayed, null, null);
        }
        long budget = Math.max(LEAST_SAMPLE, isBlock ? Math.min(SAMPLE_OF_A_BLOCK, 8L * maxStates) : maxStates / 2);
        boolean isTimed = settings.time != null && settings.replay == null;
        Alternation turns = new Alternation(sampler, work, isBlock || isTimed, isTimed ? Long.MAX_VALUE : budget);
        try {
            if (settings.samplesAlone) {
                turns.sampleUpTo(Long.MAX_VALUE);
                return new Outcome(harness, null, null, ONLY_SAMPLED);
            }
            Outcome outcome =
                    isBlock ? searchBlock(sampler, turns, maxStates, work) : searchScenario(turns, maxStates, work);
            if (outcome.witness() != null) {
                return outcome;
            }
            String gap = outcome.gap();
            if (gap == null) {
                turns.sampleUpTo(
                        assumptions.caveats().trustedCollection() && settings.plainStates > 0
                                ? SAMPLE_INSIDE_TRUSTED
                                : 0);
            } else if (gap.equals(boundedLoops)) {
                turns.sampleUpTo(LEAST_SAMPLE);
                gap += ", so the schedules in which a call goes round that loop more than " + rounds
                        + " times were only sampled";
            } else {
                outcome = fallBack(gap, turns, isBlock && isTimed ? Long.MAX_VALUE : budget, maxStates, work);
                gap = outcome.gap();
            }
            if (outcome.witness() == null && backToRace != null) {
                backToRace.run();
            }
            return outcome.witness() != null ? outcome : new Outcome(harness, null, race, gap);
        } catch (Alternation.FailedRunException e) {
            return new Outcome(sampler.harness(), e.witness, null, null);
        } finally {
            work.setInterlude(0, null);
        }
    }

    /** A few whole runs come first, since a search of a large block may never get to the end of one. */
    private Outcome searchBlock(Sampler sampler, Alternation turns, int maxStates, WorkCounter work) {
        int firstStates = Math.min(maxStates, settings.plainStates);
        try {
            if (settings.replay == null && firstStates > 0) {
                turns.run();
            }
        } catch (Alternation.FailedRunException | CannotRunException e) {
            boolean isShort = !(e instanceof Alternation.FailedRunException failed)
                    || (failed.witness.schedule().length <= SHORT_RUN
                            && sampler.harness().machine.threadCount() <= Counts.MAX_THREADS);
            Outcome plain = isShort
                    ? pass(
                            Pass.PLAIN,
                            e instanceof CannotRunException ? firstStates : Math.min(firstStates, SMALL_BLOCK),
                            work)
                    : null;
            if (plain == null || plain.witness() == null) {
                throw e;
            }
            return plain;
        }
        Outcome outcome = pass(Pass.PLAIN, firstStates, work);
        if (isSettled(outcome)) {
            return outcome;
        }
        outcome = firstStates == 0
                ? outcome
                : pass(
                        Pass.COARSE,
                        Math.min(maxStates, isPlainReplay(settings) ? COARSE_STATES_IN_A_REPLAY : COARSE_STATES),
                        work);
        // Threads that spin in a coarse search might get out by a schedule that it leaves out.
        Witness witness = outcome.witness();
        if (witness != null && witness.failure().kind() != FailureKind.LIVELOCK) {
            return outcome;
        }
        if (isPlainReplay(settings) || !reduces()) {
            outcome = pass(Pass.PLAIN, maxStates, work);
            if (isSettled(outcome) || !reduces()) {
                return outcome;
            }
        }
        return pass(Pass.REDUCED, maxStates, work);
    }

    private Outcome searchScenario(Alternation turns, int maxStates, WorkCounter work) {
        work.setInterlude(STEPS_BEFORE_SAMPLING, settings.replay == null ? turns : null);
        search.maxStatesWithThreads = reduces() && !isPlainReplay(settings) ? settings.plainStates : Integer.MAX_VALUE;
        search.run(Bound.NONE, 0, reduces() && settings.plainStates == 0 ? 0 : maxStates, work);
        search.maxStatesWithThreads = Integer.MAX_VALUE;
        Outcome plain = outcomeOf(Pass.PLAIN);
        boolean mayHelp = search.metLongCall
                || (search.cut == null ? search.hasLongLoop() : harness.startedThreads() || settings.plainStates == 0);
        if (isSettled(plain) || !reduces() || !mayHelp) {
            return plain;
        }
        // The JDK's classes may well be the subject, unless the object only uses them to run its own threads.
        assumptions.trustCollections(
                harness.startedThreads() && settings.reductions.has(Reduction.TRUSTED_COLLECTIONS));
        search.runInVectors(boundedLoops == null ? maxStates : Math.min(maxStates, LEAST_SAMPLE), work);
        Outcome reduced = outcomeOf(Pass.REDUCED);
        return isSettled(reduced) || boundedLoops == null ? reduced : plain;
    }

    private boolean reduces() {
        return harness.machine.reductions().has(Reduction.CARTESIAN_STEPS);
    }

    private static boolean isSettled(Outcome outcome) {
        return outcome.witness() != null || outcome.gap() == null;
    }

    private Outcome pass(Pass pass, int maxStates, WorkCounter work) {
        assumptions.setCoarse(pass == Pass.COARSE);
        assumptions.trustCollections(pass == Pass.REDUCED && settings.reductions.has(Reduction.TRUSTED_COLLECTIONS));
        if (pass == Pass.REDUCED) {
            search.runInVectors(maxStates, work);
        } else {
            harness.forget();
            search.run(Bound.NONE, 0, maxStates, work);
        }
        return outcomeOf(pass);
    }

    private Outcome outcomeOf(Pass pass) {
        long route = pass == Pass.REDUCED ? ReplayToken.FULL_ROUTE : ReplayToken.PLAIN_ROUTE;
        if (pass == Pass.PLAIN && search.cut == null) {
            boundedLoops = search.boundedLoops();
            rounds = search.mostRounds();
        }
        metUnorderedPair |= search.metUnorderedPair;
        int[] racing = search.race;
        if (racing != null && pass != Pass.COARSE) {
            race = new Race(racing, route);
            Runnable learned = assumptions.snapshot();
            boolean trusts = assumptions.trustsCollections();
            backToRace = () -> {
                learned.run();
                assumptions.setCoarse(false);
                assumptions.trustCollections(trusts);
            };
        }
        Witness witness = search.witness;
        return new Outcome(
                harness,
                witness == null ? null : witness.by(route),
                null,
                search.cut != null ? search.cut : search.boundedLoops());
    }

    /** Says only what was done: a bound on preemptions is claimed if its search was complete. */
    private Outcome fallBack(String cut, Alternation turns, long sample, int maxStates, WorkCounter work) {
        turns.sampleUpTo(LEAST_SAMPLE);
        long end = work.states + Math.max(LEAST_SAMPLE, maxStates / 4);
        int covered = -1;
        while (covered < MOST_PREEMPTIONS && work.states < end) {
            search.run(Bound.PREEMPTIONS, covered + 1, (int) (end - work.states), work);
            if (search.witness != null) {
                return new Outcome(harness, search.witness.by(ReplayToken.FULL_ROUTE), null, null);
            }
            if (search.cut != null) {
                break;
            }
            covered++;
        }
        turns.sampleUpTo(sample);
        String tried = covered < 0
                ? ""
                : covered == 0
                        ? "those with no preemption and "
                        : "those with up to " + TextFormat.count(covered, "preemption") + " and ";
        return new Outcome(
                harness, null, null, cut + ", so of its schedules only " + tried + "sampled ones were tried");
    }
}
