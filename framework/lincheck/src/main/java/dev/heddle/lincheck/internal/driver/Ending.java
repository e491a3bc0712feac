package dev.heddle.lincheck.internal.driver;

import dev.heddle.internal.result.Failure;
import dev.heddle.internal.result.FailureKind;
import org.jetbrains.kotlinx.lincheck.strategy.LincheckFailure;
import org.jetbrains.kotlinx.lincheck.strategy.UnexpectedExceptionFailure;

/** How a run failed on Lincheck. */
enum Ending {
    /** It ended, and the referee rejected its results. */
    REJECTED,
    DEADLOCK,
    LIVELOCK,
    INVALID,
    OBSTRUCTED;

    static Ending of(LincheckFailure failure) {
        return switch (failure.getClass().getSimpleName()) {
            case "IncorrectResultsFailure" -> REJECTED;
            case "ManagedDeadlockFailure" -> DEADLOCK;
            case "ManagedLivelockFailure" -> LIVELOCK;
            case "ValidationFailure" -> INVALID;
            case "ObstructionFreedomViolationFailure" -> OBSTRUCTED;
            default ->
                throw new CannotSampleException(
                        failure instanceof UnexpectedExceptionFailure unexpected
                                ? "Lincheck failed with " + unexpected.getException()
                                : "A run on Lincheck did not end in time, perhaps in code that Lincheck does not control",
                        "Use the model or the stress strategy.");
        };
    }

    boolean isHang() {
        return this == DEADLOCK || this == LIVELOCK;
    }

    Failure hang() {
        return this == DEADLOCK
                ? new Failure(FailureKind.DEADLOCK, "Every thread that has not ended is blocked.")
                : new Failure(
                        FailureKind.LIVELOCK,
                        "No thread gets on: Lincheck takes a loop for endless after " + Session.LOOP_BOUND
                                + " rounds.");
    }
}
