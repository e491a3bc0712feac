package dev.heddle.internal.consistency;

import dev.heddle.internal.description.Target;
import dev.heddle.internal.harness.Stage;
import dev.heddle.internal.scenario.Plan;
import dev.heddle.internal.scenario.PlannedCall;
import dev.heddle.internal.spec.SequentialMethods;
import dev.heddle.vm.internal.exec.Machine;
import dev.heddle.vm.internal.exec.SequentialRunner.Ending;
import org.jspecify.annotations.Nullable;

/**
 * Recognises calls that end only by meeting, as on a synchronous queue. Each blocks when it runs alone, so no order of
 * whole calls explains them, and to report that as a violation would be a false alarm.
 */
public final class Rendezvous {
    public static final String WAY_OUT =
            "Check such an object with the correctness condition none. If its operations are"
                    + " suspend functions, add dev.heddle:heddle-lincheck, and Lincheck will check it.";

    private Rendezvous() {}

    /**
     * Describes two parallel calls that meet in the specification, or returns null.
     *
     * @param stage its subject is the specification, newly made
     * @param isOwn whether that is the object under test
     */
    public static @Nullable String among(Plan plan, Stage stage, boolean isOwn) {
        Machine machine = stage.machine;
        for (PlannedCall call : plan.before()) {
            if (blocks(call, stage, isOwn)) {
                return null;
            }
        }
        int start = machine.mark();
        for (PlannedCall first : plan.parallel()) {
            for (PlannedCall second : plan.parallel()) {
                machine.undo(start);
                if (first.thread != second.thread && blocks(second, stage, isOwn)) {
                    machine.undo(start);
                    if (blocks(first, stage, isOwn) && !blocks(second, stage, isOwn)) {
                        return first + " and " + second
                                + " each block alone and end together, which no sequential order of calls describes";
                    }
                }
            }
        }
        return null;
    }

    private static boolean blocks(PlannedCall call, Stage stage, boolean isOwn) {
        Machine machine = stage.machine;
        Target body = isOwn
                ? call.operation.body()
                : SequentialMethods.find(machine.heap.classOf(machine.subject()).host(), call);
        return stage.runner.run(machine.thread(call.thread), stage.prepare(body, call.arguments)) == Ending.BLOCKED;
    }
}
