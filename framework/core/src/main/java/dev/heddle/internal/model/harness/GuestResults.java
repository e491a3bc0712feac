package dev.heddle.internal.model.harness;

import dev.heddle.MisuseException;
import dev.heddle.history.Thrown;
import dev.heddle.internal.judge.ResultTable;
import dev.heddle.internal.judge.SubjectItself;
import dev.heddle.internal.scenario.EarlierResult;
import dev.heddle.internal.scenario.PlannedCall;
import dev.heddle.vm.internal.ClassNames;
import dev.heddle.vm.internal.Inspector;
import dev.heddle.vm.internal.Invocation;
import dev.heddle.vm.internal.Machine;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Takes the results of calls out of a machine, and refuses those that cannot be compared. */
public final class GuestResults {
    private GuestResults() {}

    /** Keeps the result of the call that has just ended, if later calls may take it. */
    static void keep(Machine machine, PlannedCall call, Invocation invocation) {
        if (call.slot > 0 && !machine.threw()) {
            machine.keepResult(call.slot, invocation.resultKind());
        }
    }

    /** Such as "#1 is #3", for the kept results that have no {@code equals}. */
    private static Label sameObjects(Inspector inspector) {
        int[] kept = inspector.keptResults();
        List<String> pairs = new ArrayList<>();
        for (int slot = 0; slot < kept.length; slot++) {
            int first = 0;
            while (kept[first] != kept[slot]) {
                first++;
            }
            if (first < slot && kept[slot] != 0 && inspector.hasOnlyIdentity(kept[slot])) {
                pairs.add("#" + first + " is #" + slot);
            }
        }
        return new Label(pairs.isEmpty() ? "none" : String.join(", ", pairs));
    }

    /** A result that is shown without quotes. */
    private record Label(String text) {
        @Override
        public String toString() {
            return text;
        }
    }

    /** The number of the result of the call that has just ended. */
    public static int numberOf(Fixture fixture, ResultTable results, PlannedCall call, Invocation invocation) {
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
        if (call.slot > 0 && kind == 'L' && result != 0 && inspector.hasOnlyIdentity((int) result)) {
            return results.numberOf(call, new EarlierResult(call.slot));
        }
        if (call.comparesIdentities()) {
            return results.numberOf(call, sameObjects(inspector));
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
