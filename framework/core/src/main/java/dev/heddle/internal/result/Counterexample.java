package dev.heddle.internal.result;

import dev.heddle.vm.internal.Action;
import dev.heddle.vm.internal.Event;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A failure and the run that shows it.
 *
 * @param threads each thread's name, by its index
 * @param calls the scenario, in the order in which its calls started; empty for a lock or a block
 * @param loopStart the index of the step from which the rest repeats for ever, or -1
 * @param order for an impossible result, the longest valid order of the calls before it
 */
public record Counterexample(
        Failure failure,
        List<String> threads,
        List<CallRecord> calls,
        List<Step> steps,
        int loopStart,
        String replay,
        Order order) {
    public Counterexample(
            Failure failure,
            List<String> threads,
            List<CallRecord> calls,
            List<Step> steps,
            int loopStart,
            String replay) {
        this(failure, threads, calls, steps, loopStart, replay, Order.NONE);
    }

    public Counterexample withReplay(String token) {
        return new Counterexample(failure, threads, calls, steps, loopStart, token, order);
    }

    public Counterexample withMessage(String message) {
        return new Counterexample(
                new Failure(failure.kind(), message, failure.stack(), failure.possible()),
                threads,
                calls,
                steps,
                loopStart,
                replay,
                order);
    }

    public Run run() {
        return new Run(threads, calls, steps, loopStart, order);
    }

    /** Cheaper than {@code equals}, whose first use on a record links method handles. */
    public boolean isSameAs(@Nullable Counterexample other) {
        return other != null && replay.equals(other.replay) && message().equals(other.message());
    }

    /** Whether more than one thread takes a step. */
    public boolean hasOtherThreads() {
        for (Step step : steps) {
            if (step.thread() != steps.get(0).thread()) {
                return true;
            }
        }
        return false;
    }

    /** Whether a thread wakes, or a weak compare-and-set fails, for no reason. */
    public boolean hasSpuriousStep() {
        for (Step step : steps) {
            Event event = step.event();
            if (event != null
                    && (event.action() == Action.WAKE_SPURIOUSLY || event.action() == Action.FAIL_SPURIOUSLY)) {
                return true;
            }
        }
        return false;
    }

    public String kind() {
        return failure.kind().toString();
    }

    public String message() {
        return failure.message();
    }
}
