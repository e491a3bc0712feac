package dev.heddle.internal.report.text;

import dev.heddle.internal.result.Step;
import dev.heddle.vm.internal.Event;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Which threads of a schedule touch each variable, and which write it. */
final class Conflicts {
    private final Map<String, BitSet> users = new HashMap<>();
    private final Map<String, BitSet> writers = new HashMap<>();

    Conflicts(List<Step> steps) {
        for (Step step : steps) {
            Event event = step.event();
            if (event != null) {
                users.putIfAbsent(event.target(), new BitSet());
                writers.putIfAbsent(event.target(), new BitSet());
                threads(users, event).set(event.thread());
                if (StepText.writes(event)) {
                    threads(writers, event).set(event.thread());
                }
            }
        }
    }

    /** Whether another thread touches the same variable, and one of the two writes it. What is no access always does. */
    boolean meetsAnotherThread(Event event) {
        BitSet others = threads(StepText.writes(event) ? users : writers, event);
        return event.before().isEmpty() || others.cardinality() > (others.get(event.thread()) ? 1 : 0);
    }

    private static BitSet threads(Map<String, BitSet> byVariable, Event event) {
        return byVariable.getOrDefault(event.target(), new BitSet());
    }
}
