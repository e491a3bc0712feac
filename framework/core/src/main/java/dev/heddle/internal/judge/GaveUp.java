package dev.heddle.internal.judge;

import dev.heddle.history.Thrown;
import dev.heddle.internal.description.Waiting;
import dev.heddle.internal.scenario.PlannedCall;
import java.util.concurrent.CancellationException;

/** The result of a call that Heddle interrupted or cancelled, and that ended for that reason. It must have had no effect. */
public enum GaveUp {
    INTERRUPTED(InterruptedException.class),
    CANCELLED(CancellationException.class);

    private static final int MOST_CAUSES = 8;

    private final Class<? extends Throwable> exception;

    GaveUp(Class<? extends Throwable> exception) {
        this.exception = exception;
    }

    public static GaveUp of(PlannedCall call) {
        return call.operation.waiting().givingUp() == Waiting.GivingUp.INTERRUPT ? INTERRUPTED : CANCELLED;
    }

    /** Whether an exception, or a cause of one, is of the class by which a call says that it gave up. */
    public boolean isShownBy(Class<?> thrown) {
        return exception.isAssignableFrom(thrown);
    }

    public boolean isShownBy(Throwable thrown) {
        Throwable at = thrown;
        for (int depth = 0; at != null && depth < MOST_CAUSES && !isShownBy(at.getClass()); depth++) {
            at = at.getCause();
        }
        return at != null && isShownBy(at.getClass());
    }

    /** Why a call may not stay blocked after an interrupt, as a sentence after a space. */
    public static String ignoredBy(PlannedCall call) {
        return " " + call + " is declared interruptible, but an interrupt does not end it.";
    }

    public Thrown asThrown() {
        return Thrown.of(exception);
    }

    @Override
    public String toString() {
        return exception.getSimpleName();
    }
}
