package dev.heddle.internal.host.recording;

import dev.heddle.history.Call;
import dev.heddle.history.History;
import dev.heddle.internal.host.calls.Threw;
import dev.heddle.internal.judge.GaveUp;
import dev.heddle.internal.judge.Judge;
import dev.heddle.internal.judge.LinearizationPoints;
import dev.heddle.internal.result.CallRecord;
import dev.heddle.internal.result.Order;
import dev.heddle.internal.result.Step;
import dev.heddle.internal.scenario.Plan;
import dev.heddle.internal.util.ValueText;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The events of a run, as reports and history files hold them. A call occurs once for its start and once for its end. */
public final class RecordedHistory {
    public final List<String> threads = new ArrayList<>();
    public final List<CallRecord> calls = new ArrayList<>();
    final List<Step> steps = new ArrayList<>();

    private final List<RecordedCall> started = new ArrayList<>();
    private final IdentityHashMap<RecordedCall, Integer> indices = new IdentityHashMap<>();

    public RecordedHistory(List<RecordedCall> events) {
        for (RecordedCall event : events) {
            int thread = event.call().thread;
            while (threads.size() <= thread) {
                threads.add(Plan.THREAD_PREFIX + threads.size());
            }
            Integer index = indices.putIfAbsent(event, calls.size());
            String text = event.call().toString();
            if (index == null) {
                started.add(event);
                calls.add(new CallRecord(thread, event.part(), text, null, steps.size(), -1));
                steps.add(new Step(thread, Step.Type.CALL, text));
            } else {
                String result = ValueText.describe(Threw.comparable(event.result()));
                calls.set(
                        index,
                        new CallRecord(
                                thread,
                                event.part(),
                                text,
                                result,
                                calls.get(index).start(),
                                steps.size()));
                steps.add(new Step(thread, Step.Type.RETURN, result));
            }
        }
    }

    /** An order that explains the calls, but for an impossible one that the last event ends. */
    public Order order(Judge judge, @Nullable RecordedCall impossible) {
        List<LinearizationPoints.Numbers> numbers = new ArrayList<>();
        for (RecordedCall call : started) {
            numbers.add(new LinearizationPoints.Numbers(
                    judge.numberOf(call.call()),
                    judge.results().numberOf(call.call(), Threw.comparable(call.result()))));
        }
        return LinearizationPoints.of(judge, calls, numbers, indices.getOrDefault(impossible, -1));
    }

    /** With the places of the events as times, and without the calls that gave up, which must have no effect. */
    History history() {
        History.Builder history = History.builder();
        for (int index = 0; index < calls.size(); index++) {
            RecordedCall recorded = started.get(index);
            CallRecord times = calls.get(index);
            Call call = new Call(recorded.call().operation.name(), recorded.call().arguments);
            if (times.end() < 0) {
                history.addUnfinished(times.thread(), call, times.start());
            } else if (!(recorded.result() instanceof GaveUp)) {
                history.add(times.thread(), call, Threw.comparable(recorded.result()), times.start(), times.end());
            }
        }
        return history.build();
    }
}
