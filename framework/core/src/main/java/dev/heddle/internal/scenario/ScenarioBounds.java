package dev.heddle.internal.scenario;

import dev.heddle.internal.description.ObjectTest;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.IntSummaryStatistics;
import java.util.List;

/** The bounds of the scenarios that were tried. */
public final class ScenarioBounds {
    private final ObjectTest test;
    private final IntSummaryStatistics threads = new IntSummaryStatistics();
    private final IntSummaryStatistics calls = new IntSummaryStatistics();
    private final IntSummaryStatistics before = new IntSummaryStatistics();
    private final IntSummaryStatistics after = new IntSummaryStatistics();
    private final BitSet operations = new BitSet();
    private boolean generated;

    public ScenarioBounds(ObjectTest test) {
        this.test = test;
    }

    public void add(Plan plan) {
        generated |= !plan.isExplicit();
        threads.accept(plan.threads().size());
        before.accept(plan.before().size());
        after.accept(plan.after().size());
        for (List<PlannedCall> thread : plan.threads()) {
            calls.accept(thread.size());
            for (PlannedCall call : thread) {
                operations.set(call.index);
            }
        }
    }

    public long scenarios() {
        return threads.getCount();
    }

    /** What a report must admit: the operations that generated scenarios never got to run in parallel, if any. */
    public List<String> gaps() {
        List<String> names = new ArrayList<>();
        for (int index = 0; generated && index < test.operations.size(); index++) {
            if (!operations.get(index)) {
                names.add(test.operations.get(index).name());
            }
        }
        return names.isEmpty() ? List.of() : List.of("no scenario ran " + String.join(", ", names) + " in parallel");
    }

    @Override
    public String toString() {
        if (calls.getCount() == 0) {
            return "no parallel calls";
        }
        return range(threads) + (threads.getMax() == 1 ? " thread of " : " threads of ") + range(calls)
                + (calls.getMax() == 1 ? " call, " : " calls, ") + range(before) + " before and " + range(after)
                + " after";
    }

    private static String range(IntSummaryStatistics values) {
        return values.getMin() + (values.getMin() == values.getMax() ? "" : "-" + values.getMax());
    }
}
