package dev.heddle.lincheck.internal.driver;

import dev.heddle.Correctness;
import dev.heddle.MisuseException;
import dev.heddle.internal.description.ObjectTest;
import dev.heddle.internal.description.Target;
import dev.heddle.internal.host.calls.HostCall;
import dev.heddle.internal.judge.SequentialMethods;
import dev.heddle.internal.result.Failure;
import dev.heddle.internal.result.FailureKind;
import dev.heddle.internal.scenario.Plan;
import dev.heddle.internal.scenario.PlannedCall;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jetbrains.lincheck.datastructures.verifier.LinearizabilityVerifier;
import org.jetbrains.lincheck.datastructures.verifier.Verifier;

/** Runs with suspend functions are judged by Lincheck's own verifier, which knows cancellation and rendezvous. */
final class SuspendingRules {
    static final Failure REJECTION = new Failure(
            FailureKind.NOT_LINEARIZABLE,
            "No order of the calls gives these results and leaves these calls suspended.");

    private final ObjectTest test;

    SuspendingRules(ObjectTest test) {
        this.test = test;
        if (test.specification != null
                || (test.correctness != Correctness.LINEARIZABILITY && test.correctness != Correctness.NONE)) {
            throw new MisuseException("Lincheck checks suspend functions only for linearizability, against the object"
                    + " itself or a sequential class. Check that, or use the model strategy");
        }
    }

    /** Lincheck lets no call suspend before the parallel part, and runs none after a part that may suspend. */
    static Plan fit(Plan plan) {
        List<PlannedCall> before =
                plan.before().stream().filter(call -> !suspends(call)).toList();
        List<PlannedCall> after = plan.parallel().stream().anyMatch(SuspendingRules::suspends)
                ? List.of()
                : plan.after().stream().filter(call -> !suspends(call)).toList();
        if (plan.isExplicit()
                && (before.size() < plan.before().size()
                        || after.size() < plan.after().size())) {
            throw new MisuseException("Lincheck cannot run scenario " + (plan.explicitIndex() + 1)
                    + ". Call suspend functions only in the parallel part, and nothing after them");
        }
        return new Plan(before, plan.threads(), after, plan.salt(), plan.explicitIndex());
    }

    private static boolean suspends(PlannedCall call) {
        return call.operation.body().suspending() != null;
    }

    /** The verifier can be made only once Lincheck's agent is installed. */
    Supplier<Verifier> verifierOf(Batch batch) {
        if (test.correctness == Correctness.NONE) {
            return () -> (scenario, results) -> true;
        }
        Target factory = Objects.requireNonNullElse(test.sequentialFactory, test.factory);
        Class<?> type = HostCall.make(factory, List.of()).getClass();
        SequentialBridge.factory = () -> HostCall.make(factory, List.of());
        SequentialBridge.table = batch.table(
                        call -> test.isOwnSpecification() ? call.operation.body() : SequentialMethods.find(type, call),
                        body -> false)
                .toArray(new Work[0]);
        List<Verifier> made = new ArrayList<>();
        return () -> {
            if (made.isEmpty()) {
                made.add(new LinearizabilityVerifier(SequentialBridge.class));
            }
            return made.get(0);
        };
    }
}
