package dev.heddle.internal.model;

import dev.heddle.internal.description.ObjectTest;
import dev.heddle.internal.description.Target;
import dev.heddle.internal.judge.SequentialMethods;
import dev.heddle.internal.model.guidance.TimeSpans;
import dev.heddle.internal.model.harness.Fixture;
import dev.heddle.internal.result.FindingsBuilder;
import dev.heddle.internal.scenario.PlannedCall;
import dev.heddle.internal.util.TextFormat;
import dev.heddle.vm.internal.IdentityLayout;
import dev.heddle.vm.internal.Invocation;
import dev.heddle.vm.internal.Reductions;
import dev.heddle.vm.internal.TimeText;
import java.util.ArrayList;
import java.util.List;

/** Decides whether time passes in the generated scenarios of a check, and by how much. */
final class PassingTimes {
    /** For an object that reads the clock, though no call was seen to depend on it: a second and an hour. */
    private static final List<Long> GUESSES = List.of(1_000_000_000L, 3_600_000_000_000L);

    /** In nanoseconds. */
    final List<Long> spans;

    private final boolean matters;
    private final boolean specificationHasClock;

    /** Takes a fixture whose subject is newly made. */
    PassingTimes(ObjectChecker check, Fixture fixture) {
        ObjectTest test = check.test;
        boolean generates = test.explicit.isEmpty() || test.scenarios > 0;
        if (!generates || check.settings.replay != null || !readsClock(check, fixture, true)) {
            spans = List.of();
            matters = false;
            specificationHasClock = true;
            return;
        }
        List<Long> found = new TimeSpans(
                        check.construct(check.calls, Reductions.ALL, test.factory, IdentityLayout.USUAL), check.calls)
                .find();
        Target sequential = test.sequentialFactory;
        matters = !found.isEmpty();
        specificationHasClock = test.specification == null
                && (sequential == null
                        || readsClock(
                                check,
                                check.construct(check.calls, Reductions.ALL, sequential, IdentityLayout.USUAL),
                                false));
        spans = !specificationHasClock ? List.of() : matters ? found : GUESSES;
    }

    private static boolean readsClock(ObjectChecker check, Fixture fixture, boolean isOwn) {
        List<Invocation> invocations = new ArrayList<>();
        for (int index = 0; index < check.test.operations.size(); index++) {
            PlannedCall call = check.calls.simplest(index, 0);
            invocations.add(fixture.prepare(
                    isOwn ? call.operation.body() : SequentialMethods.find(fixture.subjectClass(), call), call));
        }
        return TimeSpans.readsClock(fixture, invocations);
    }

    /** Takes whether any scenario read the clock, and whether any was generated. */
    void describe(boolean readClock, boolean generated, FindingsBuilder findings) {
        if (!spans.isEmpty()) {
            List<String> texts = new ArrayList<>();
            for (long nanos : spans) {
                texts.add(TimeText.of(nanos));
            }
            findings.addNote("The object reads a clock, so scenarios let time pass between calls, by "
                    + TextFormat.list(texts)
                    + ". To let it pass during a call, write a scenario with Scenario.timePasses in another thread.");
        } else if (matters && !specificationHasClock) {
            findings.addGap(
                    "what the object does depends on the time, but no time passed, since its specification reads no clock; compare it with itself, or with a class that does");
        } else if (readClock && generated && specificationHasClock) {
            findings.addGap(
                    "only some calls read the clock, and no time passed before them; write a scenario with Scenario.timePasses");
        }
    }
}
