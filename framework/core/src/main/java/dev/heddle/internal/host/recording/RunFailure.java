package dev.heddle.internal.host.recording;

import dev.heddle.history.History;
import dev.heddle.internal.result.Counterexample;
import dev.heddle.internal.result.Failure;
import dev.heddle.internal.result.FailureKind;
import dev.heddle.internal.result.Order;
import dev.heddle.internal.result.Step;
import java.util.List;

/**
 * A failure of a run on real threads.
 *
 * @param events the run's calls in order, each once for its start and once more if it ended
 * @param stuck where each thread that hangs stands
 */
public record RunFailure(Failure failure, List<RecordedCall> events, List<Step> stuck, Order order) {
    public RunFailure(Failure failure, List<RecordedCall> events) {
        this(failure, events, List.of(), Order.NONE);
    }

    /** Whether the failure is that calls never end. */
    public boolean isHang() {
        return failure.kind() == FailureKind.DEADLOCK || failure.kind() == FailureKind.HANG;
    }

    public Counterexample counterexample(String replay) {
        RecordedHistory recorded = new RecordedHistory(events);
        recorded.steps.addAll(stuck);
        return new Counterexample(failure, recorded.threads, recorded.calls, recorded.steps, -1, replay, order);
    }

    public History history() {
        return new RecordedHistory(events).history();
    }
}
