package dev.heddle.internal.stress;

import dev.heddle.history.History;
import dev.heddle.internal.result.Counterexample;
import dev.heddle.internal.result.Failure;
import dev.heddle.internal.result.Kind;
import dev.heddle.internal.result.Order;
import dev.heddle.internal.result.Step;
import java.util.List;

/**
 * A failure of a run on real threads.
 *
 * @param events the run's calls in order, each once for its start and once more if it ended
 * @param stuck where each thread that hangs stands
 */
public record Ruling(Failure failure, List<RecordedCall> events, List<Step> stuck, Order order) {
    public Ruling(Failure failure, List<RecordedCall> events) {
        this(failure, events, List.of(), Order.NONE);
    }

    /** Whether the failure is that calls never end. */
    boolean isHang() {
        return failure.kind() == Kind.DEADLOCK || failure.kind() == Kind.HANG;
    }

    public Counterexample counterexample(String replay) {
        Chronicle chronicle = new Chronicle(events);
        chronicle.steps.addAll(stuck);
        return new Counterexample(failure, chronicle.threads, chronicle.calls, chronicle.steps, -1, replay, order);
    }

    public History history() {
        return new Chronicle(events).history();
    }
}
