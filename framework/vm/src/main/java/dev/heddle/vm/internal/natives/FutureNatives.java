package dev.heddle.vm.internal.natives;

import dev.heddle.vm.internal.code.VmField;
import dev.heddle.vm.internal.code.VmMethod;
import dev.heddle.vm.internal.exec.NativeCall;
import dev.heddle.vm.internal.exec.NativeMethod;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Notes the ways in which a future hands its failure over without throwing it. */
final class FutureNatives {
    /** They take the result of their source first. */
    private static final Set<String> STAGES = Set.of("uniWhenComplete", "uniHandle", "uniExceptionally");

    private static final Set<String> QUERIES = Set.of(
            "uniComposeExceptionallyStage",
            "isCompletedExceptionally",
            "isCompletedAbnormally",
            "isCompletedNormally",
            "getException",
            "exceptionNow",
            "state");

    /** From a stage, by its source, to the exception, in each of the JDK's futures. */
    private static final List<String> PATH = List.of("src", "result", "outcome", "aux", "ex");

    private FutureNatives() {}

    static @Nullable NativeMethod bind(VmMethod method) {
        boolean recovers = method.name.equals("tryFire") && method.owner.name.endsWith("$UniComposeExceptionally");
        if (!recovers && !STAGES.contains(method.name) && !QUERIES.contains(method.name)) {
            return null;
        }
        int slot = STAGES.contains(method.name) ? 1 : 0;
        return call -> {
            // The future's own look at its result must fall in the same step as this one.
            if (slot == 0 && call.heap.isShared(call.reference(0)) && !call.machine.visibility.hasRoom()) {
                return call.stop();
            }
            noteRead(call, call.reference(slot));
            return call.interpret(method);
        };
    }

    private static void noteRead(NativeCall call, int start) {
        int object = start;
        for (String name : PATH) {
            VmField field = object == 0 ? null : call.heap.classOf(object).findField(name);
            if (field != null && field.kind == 'L' && field.owner.name.startsWith("java.util.concurrent.")) {
                object = call.heap.readReference(object, field.slot);
            }
        }
        if (object != 0 && call.heap.classOf(object).isSubtypeOf(Throwable.class)) {
            call.machine.unreadFailures.noteRead(object);
        }
    }
}
