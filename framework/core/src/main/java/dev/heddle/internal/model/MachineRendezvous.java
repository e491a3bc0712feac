package dev.heddle.internal.model;

import dev.heddle.internal.description.Target;
import dev.heddle.internal.judge.Rendezvous;
import dev.heddle.internal.judge.SequentialMethods;
import dev.heddle.internal.model.harness.Fixture;
import dev.heddle.internal.scenario.Plan;
import dev.heddle.internal.scenario.PlannedCall;
import dev.heddle.vm.internal.Machine;
import dev.heddle.vm.internal.SequentialRunner.Ending;
import org.jspecify.annotations.Nullable;

/**
 * Recognises calls that end only by meeting, as on a synchronous queue. Each blocks when it runs alone, so no order of
 * whole calls explains them, and to report that as a violation would be a false alarm.
 */
public final class MachineRendezvous {

    private MachineRendezvous() {}

    /**
     * Describes two parallel calls that meet in the specification, or returns null.
     *
     * @param fixture its subject is the specification, newly made
     * @param isOwn whether that is the object under test
     */
    static @Nullable String among(Plan plan, Fixture fixture, boolean isOwn) {
        Machine machine = fixture.machine;
        for (PlannedCall call : plan.before()) {
            if (blocks(call, fixture, isOwn)) {
                return null;
            }
        }
        int start = machine.mark();
        for (PlannedCall first : plan.parallel()) {
            for (PlannedCall second : plan.parallel()) {
                machine.undo(start);
                if (first.thread != second.thread && blocks(second, fixture, isOwn)) {
                    machine.undo(start);
                    if (blocks(first, fixture, isOwn) && !blocks(second, fixture, isOwn)) {
                        return Rendezvous.describe(first, second);
                    }
                }
            }
        }
        return null;
    }

    private static boolean blocks(PlannedCall call, Fixture fixture, boolean isOwn) {
        Machine machine = fixture.machine;
        Target body = isOwn ? call.operation.body() : SequentialMethods.find(fixture.subjectClass(), call);
        return fixture.runner.run(machine.thread(call.thread), fixture.prepare(body, call)) == Ending.BLOCKED;
    }
}
