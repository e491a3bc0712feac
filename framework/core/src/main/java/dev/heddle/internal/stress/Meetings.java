package dev.heddle.internal.stress;

import dev.heddle.internal.description.ObjectTest;
import dev.heddle.internal.description.Target;
import dev.heddle.internal.scenario.Plan;
import dev.heddle.internal.scenario.PlannedCall;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/**
 * Recognises calls that end only by meeting, as on a synchronous queue. No order of whole calls explains them, and to
 * report that would be a false alarm.
 */
public final class Meetings {
    private Meetings() {}

    /** Describes two parallel calls that meet in the specification, or returns null. */
    public static @Nullable String among(Plan plan, Host host, ObjectTest test) {
        if (test.specification != null) {
            return null;
        }
        List<PlannedCall> blocking = new ArrayList<>();
        for (PlannedCall call : plan.parallel()) {
            if (!endTogether(plan, List.of(call), host, test)) {
                blocking.add(call);
            }
        }
        for (PlannedCall first : blocking) {
            for (PlannedCall second : blocking) {
                if (first.thread < second.thread && endTogether(plan, List.of(first, second), host, test)) {
                    return first + " and " + second
                            + " each block alone and end together, which no sequential order of calls describes";
                }
            }
        }
        return null;
    }

    private static boolean endTogether(Plan plan, List<PlannedCall> calls, Host host, ObjectTest test) {
        Target factory = Objects.requireNonNullElse(test.sequentialFactory, test.factory);
        Object subject = host.crew.make(factory, List.of(), 1)[0];
        for (PlannedCall call : plan.before()) {
            if (!endTogether(subject, List.of(call), host)) {
                return false;
            }
        }
        return endTogether(subject, calls, host);
    }

    private static boolean endTogether(Object subject, List<PlannedCall> calls, Host host) {
        int[] lanes = new int[calls.size()];
        Action[][] actions = new Action[calls.size()][];
        for (int i = 0; i < lanes.length; i++) {
            lanes[i] = calls.get(i).thread;
            actions[i] = new Action[] {host.bind(subject.getClass(), calls.get(i))};
        }
        Phase phase = new Phase(host.crew, lanes, actions, new Object[] {subject}, 1, new Random(0));
        if (phase.awaitEnd(SequentialObject.Care.THOROUGH.parkedNanos) == Phase.Ending.DONE) {
            return true;
        }
        phase.abort();
        host.crew.free(subject, host.rescues(subject.getClass(), calls));
        return false;
    }
}
