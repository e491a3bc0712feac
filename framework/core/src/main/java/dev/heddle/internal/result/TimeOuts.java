package dev.heddle.internal.result;

import dev.heddle.vm.internal.Action;
import dev.heddle.vm.internal.Event;
import dev.heddle.vm.internal.Frame;

/** Says so when a failing run has a time-out expire, which a reader who thought it long enough would otherwise miss. */
public final class TimeOuts {
    private TimeOuts() {}

    public static Counterexample named(Counterexample found) {
        Event expiry = null;
        for (Step step : found.steps()) {
            Event event = step.event();
            if (event != null
                    && event.action() == Action.TIME_OUT
                    && (expiry == null || !expiry.after().equals(Event.EARLY))) {
                expiry = event;
            }
        }
        Failure failure = found.failure();
        if (expiry == null || found.loopStart() >= 0) {
            return found;
        }
        String message = "After a time-out of " + expiry.target() + " expired" + Frame.placeIn(expiry.stack()) + ", "
                + failure.message().replaceFirst("^The ", "the ")
                + (expiry.after().equals(Event.EARLY)
                        ? " It expired while another thread could have run. If time-outs of that length should not, set longTimeouts (--long-timeouts) to it or less."
                        : " It expired when no thread could get on, so no setting of longTimeouts holds it back.");
        return found.withMessage(message);
    }
}
