package dev.heddle.internal.model;

import dev.heddle.internal.description.Settings;
import dev.heddle.internal.model.harness.BlockHarness;
import dev.heddle.internal.model.harness.Harness;
import dev.heddle.internal.model.sampling.Minimiser;
import dev.heddle.internal.model.search.Bound;
import dev.heddle.internal.model.search.DepthFirstSearch;
import dev.heddle.internal.model.search.Witness;
import dev.heddle.internal.model.search.WorkCounter;
import dev.heddle.internal.scenario.ReplayToken;
import dev.heddle.vm.internal.CannotRunException;

/** Makes the schedule of a failure easy to read. */
final class Shortening {
    private static final int STATES = 100_000;

    /** A block has not been shrunk as a scenario has, so its fewest switches are either near or very far. */
    private static final int STATES_OF_A_BLOCK = 5_000;

    private static final long VISITS = 10_000_000;

    /** The limit under which tokens of the plain route may have been printed. */
    private static final int STATES_IN_A_REPLAY = 400_000;

    private Shortening() {}

    /**
     * If a plain search found the failure, the first schedule to its kind among those with fewest changes of thread, so that a
     * report does not depend on the order of that search. If that is too far to seek, what a {@link Minimiser} leaves.
     */
    static Witness shorten(Harness harness, Witness witness, Settings settings, WorkCounter work) {
        if (witness.route() != ReplayToken.PLAIN_ROUTE) {
            return Minimiser.minimise(harness, witness, work);
        }
        boolean isPlainReplay = SafetySearch.isPlainReplay(settings);
        Runnable learned = harness.machine.assumptions().snapshot();
        DepthFirstSearch search = new DepthFirstSearch(harness, 0);
        search.mostVisits = isPlainReplay ? Long.MAX_VALUE : VISITS;
        long end = work.states
                + (isPlainReplay ? STATES_IN_A_REPLAY : harness instanceof BlockHarness ? STATES_OF_A_BLOCK : STATES);
        try {
            for (int switches = 0, most = witness.switches();
                    switches <= most && work.states < end && search.visits <= search.mostVisits;
                    switches++) {
                search.run(Bound.SWITCHES, switches, (int) (end - work.states), work);
                Witness shorter = search.witness;
                if (shorter != null
                        && shorter.failure().kind() == witness.failure().kind()) {
                    return shorter;
                }
            }
        } catch (WorkCounter.CancelledException | CannotRunException e) {
            // The failure stands as it was found.
        }
        learned.run();
        return isPlainReplay ? witness : Minimiser.minimise(harness, witness.by(ReplayToken.FULL_ROUTE), work);
    }
}
