package dev.heddle.internal.judge;

import dev.heddle.internal.result.FindingsBuilder;
import dev.heddle.internal.scenario.Plan;
import dev.heddle.internal.scenario.PlannedCall;
import org.jspecify.annotations.Nullable;

/** Judges calls that end by meeting, as on a synchronous queue, where the specification is an object. No order of whole calls explains them. */
public interface Rendezvous {
    /** For an object that the machine cannot run. */
    String WAY_OUT =
            "Give a specification in which calls meet: Specs.synchronousQueue(), exchanger(), transferQueue() or barrier(n), or a MeetingSpecification.";

    /** What a look at a scenario that failed has shown. */
    enum Discovery {
        /** More operations are dual than was known, so the failure may be none. */
        MORE,
        NOTHING,
        /** The machine cannot run the specification. */
        UNKNOWN
    }

    Discovery discover(Plan failed, boolean threadSensitive);

    /** Null while no operation is known to be dual. */
    @Nullable
    Automaton newAutomaton(boolean threadSensitive);

    /** Says which calls were taken to meet. */
    void describe(FindingsBuilder findings);

    static String describe(PlannedCall first, PlannedCall second) {
        return first + " and " + second
                + " each block alone and end together, and the machine cannot run the object to learn how";
    }
}
