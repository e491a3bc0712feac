package dev.heddle.internal.judge;

import dev.heddle.internal.scenario.PlannedCall;

/** Calls that end only by meeting, as on a synchronous queue. No order of whole calls explains them. */
public final class Rendezvous {
    public static final String WAY_OUT =
            "Check such an object with the correctness condition none. If its operations are"
                    + " suspend functions, add dev.heddle:heddle-lincheck, and Lincheck will check it.";

    private Rendezvous() {}

    public static String describe(PlannedCall first, PlannedCall second) {
        return first + " and " + second
                + " each block alone and end together, which no sequential order of calls describes";
    }
}
