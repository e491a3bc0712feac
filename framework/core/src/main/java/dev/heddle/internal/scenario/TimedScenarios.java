package dev.heddle.internal.scenario;

import java.util.List;
import java.util.Random;

/** Lets time pass in a scenario, while no call is under way: before the parallel part, and between the calls before and after it. */
final class TimedScenarios {
    private TimedScenarios() {}

    /** Takes the lengths of time that are worth trying, in nanoseconds. */
    static Plan of(Plan plan, List<Long> spans, CallFactory calls, Random random) {
        List<List<PlannedCall>> parts = plan.parts();
        List<PlannedCall> before = parts.get(0);
        List<PlannedCall> after = parts.get(parts.size() - 1);
        int where = random.nextInt(6);
        if (where < 2 && !before.isEmpty()) {
            before.add(random.nextInt(before.size()), draw(spans, calls, random));
        }
        boolean passesAfter = where % 2 == 1 && !after.isEmpty();
        if (passesAfter) {
            after.add(random.nextBoolean() ? 0 : random.nextInt(after.size()), draw(spans, calls, random));
        }
        if (where != 3 || !passesAfter) {
            before.add(draw(spans, calls, random));
        }
        return Plan.of(parts, plan.salt());
    }

    private static PlannedCall draw(List<Long> spans, CallFactory calls, Random random) {
        return calls.timePasses(spans.get(random.nextInt(spans.size())));
    }
}
