package dev.heddle.internal.model.harness;

import dev.heddle.MisuseException;
import dev.heddle.history.Thrown;
import dev.heddle.internal.judge.ResultTable;
import dev.heddle.internal.judge.SubjectItself;
import dev.heddle.internal.scenario.PlannedCall;
import dev.heddle.vm.internal.ClassNames;
import dev.heddle.vm.internal.Inspector;
import dev.heddle.vm.internal.Invocation;
import dev.heddle.vm.internal.Machine;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Takes the results of calls out of a machine, and refuses those that cannot be compared. */
final class GuestResults {
    private GuestResults() {}

    /** The number of the result of the call that has just ended. */
    static int numberOf(Fixture fixture, ResultTable results, PlannedCall call, Invocation invocation) {
        Machine machine = fixture.machine;
        Inspector inspector = fixture.inspector;
        long result = machine.result();
        if (machine.threw()) {
            return results.numberOf(call, new Thrown(inspector.classNameOf((int) result)));
        }
        char kind = call.operation.body().isVoid() ? 'V' : invocation.resultKind();
        if (kind == 'L' && (int) result == machine.subject()) {
            return results.numberOf(call, SubjectItself.THIS);
        }
        Object value = fixture.comparesResults ? inspector.readResult(kind) : inspector.export(result, kind);
        if (kind != 'L' || ResultTable.isPlain(value) || areEqual(call, value, inspector.export(result, kind))) {
            return results.numberOf(call, value);
        }
        String type = inspector.classNameOf((int) result);
        if (!fixture.comparesResults) {
            return results.numberOf(call, ClassNames.simple(type));
        }
        inspector.preferHostHashes();
        throw new MisuseException(
                call.operation.name() + " returns a " + (type.contains("$$Lambda") ? "lambda" : type)
                        + ", which cannot be compared, because it or a part of it has no equals method. Return plain values, or add equals and hashCode");
    }

    /** A second copy equals the first unless the value, or a part of it, has only its identity. */
    private static boolean areEqual(PlannedCall call, @Nullable Object copy, @Nullable Object second) {
        try {
            return Objects.equals(ResultTable.normalize(call, copy), ResultTable.normalize(call, second));
        } catch (AbstractMethodError callsLambda) {
            return false;
        }
    }
}
