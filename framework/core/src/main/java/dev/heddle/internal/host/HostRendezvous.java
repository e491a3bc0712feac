package dev.heddle.internal.host;

import dev.heddle.internal.description.ObjectTest;
import dev.heddle.internal.description.Target;
import dev.heddle.internal.host.calls.SubjectAction;
import dev.heddle.internal.host.threads.Phase;
import dev.heddle.internal.judge.Rendezvous;
import dev.heddle.internal.scenario.CallFactory;
import dev.heddle.internal.scenario.Plan;
import dev.heddle.internal.scenario.PlannedCall;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/**
 * Recognises calls that end only by meeting, in an object that the machine cannot run. No order of whole calls explains them, and to
 * report that would be a false alarm.
 */
final class HostRendezvous {
    private HostRendezvous() {}

    /** Describes two calls that meet in the specification where a scenario's parallel part starts, or returns null. */
    static @Nullable String among(Plan plan, HostOracle host, CallFactory calls) {
        ObjectTest test = calls.test;
        List<PlannedCall> candidates = plan.parallel();
        for (int index = 0; index < test.operations.size(); index++) {
            for (int thread = 0; thread < Math.min(2, calls.threads()); thread++) {
                candidates.add(calls.simplest(index, thread));
            }
        }
        List<PlannedCall> blocking = new ArrayList<>();
        for (PlannedCall call : candidates) {
            if (!endTogether(plan, List.of(call), host, test)) {
                blocking.add(call);
            }
        }
        for (PlannedCall first : blocking) {
            for (PlannedCall second : blocking) {
                if (first.thread < second.thread && endTogether(plan, List.of(first, second), host, test)) {
                    return Rendezvous.describe(first, second);
                }
            }
        }
        return null;
    }

    private static boolean endTogether(Plan plan, List<PlannedCall> calls, HostOracle host, ObjectTest test) {
        Target factory = Objects.requireNonNullElse(test.sequentialFactory, test.factory);
        Object subject = host.pool.make(factory, List.of(), 1)[0];
        for (PlannedCall call : plan.before()) {
            if (!endTogether(subject, List.of(call), host)) {
                return false;
            }
        }
        return endTogether(subject, calls, host);
    }

    private static boolean endTogether(Object subject, List<PlannedCall> calls, HostOracle host) {
        int[] workers = new int[calls.size()];
        SubjectAction[][] actions = new SubjectAction[calls.size()][];
        for (int i = 0; i < workers.length; i++) {
            workers[i] = calls.get(i).thread;
            actions[i] = new SubjectAction[] {host.bind(subject.getClass(), calls.get(i))};
        }
        Phase phase = new Phase(host.pool, workers, actions, new Object[] {subject}, 1, new Random(0));
        if (phase.awaitEnd(SequentialObject.Care.THOROUGH.parkedNanos) == Phase.Ending.DONE) {
            return true;
        }
        phase.abort();
        host.pool.free(subject, host.rescues(subject.getClass(), calls));
        return false;
    }
}
