package dev.heddle.vm.internal.natives;

import dev.heddle.vm.internal.Caveats;
import dev.heddle.vm.internal.ClassNames;
import dev.heddle.vm.internal.code.VmMethod;
import dev.heddle.vm.internal.exec.NativeCall;
import dev.heddle.vm.internal.exec.NativeMethod;
import java.util.List;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/**
 * A method that the user has ignored, or trusts to be atomic. Calling it puts that into the bounds of the verdict.
 *
 * @param body null if the method's own code runs
 */
record PatternHit(
        VmMethod method,
        List<BiPredicate<String, String>> patterns,
        boolean ignored,
        @Nullable NativeMethod body) implements NativeMethod {
    @Override
    public long invoke(NativeCall call) {
        Caveats caveats = call.machine.assumptions.caveats();
        for (BiPredicate<String, String> pattern : patterns) {
            if (caveats.addHit(pattern)) {
                caveats.addBound((ignored ? "ignoring " : "trusting the atomicity of ") + pattern);
            }
        }
        if (body == null) {
            call.markPure();
            return call.interpret(method);
        }
        if (ignored && isOperation(call)) {
            caveats.addGap(
                    method.toString(),
                    "the operation's own method " + ClassNames.simple(method.owner.name) + "." + method.name
                            + " is ignored, and so was not checked");
        }
        return body.invoke(call);
    }

    /** Whether the test itself calls the method on the subject. */
    private boolean isOperation(NativeCall call) {
        VmMethod caller = call.machine.current().method();
        return !method.isStatic()
                && call.reference(0) == call.machine.subject()
                && (caller.isGenerated()
                        || !call.heap.classOf(call.reference(0)).isSubtypeOf(caller.owner.host()));
    }
}
