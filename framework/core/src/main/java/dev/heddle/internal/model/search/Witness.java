package dev.heddle.internal.model.search;

import dev.heddle.internal.model.harness.Move;
import dev.heddle.internal.result.Failure;
import dev.heddle.internal.scenario.ReplayToken;

/**
 * A schedule that leads to a failure.
 *
 * @param atRest whether the failure shows only once nothing more can happen, and not in the schedule's last move
 * @param route how a replay finds it again, as in {@link ReplayToken#route}
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Witness(Failure failure, int[] schedule, boolean atRest, long route) {
    public Witness(Failure failure, int[] schedule, boolean atRest) {
        this(failure, schedule, atRest, ReplayToken.PLAIN_ROUTE);
    }

    public Witness by(long otherRoute) {
        return new Witness(failure, schedule, atRest, otherRoute);
    }

    /** How often the schedule changes threads. */
    public int switches() {
        int switches = 0;
        for (int i = 1; i < schedule.length; i++) {
            switches += Move.thread(schedule[i]) != Move.thread(schedule[i - 1]) ? 1 : 0;
        }
        return switches;
    }
}
