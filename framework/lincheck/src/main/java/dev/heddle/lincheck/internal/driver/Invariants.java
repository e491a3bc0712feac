package dev.heddle.lincheck.internal.driver;

import dev.heddle.internal.description.InvariantDeclaration;
import dev.heddle.internal.host.calls.HostCall;
import dev.heddle.internal.host.calls.Threw;
import dev.heddle.internal.result.Failure;
import dev.heddle.internal.result.FailureKind;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A test's invariants as Lincheck's one validation, which signals by throwing. */
final class Invariants implements Work {
    private static final class BrokenException extends RuntimeException {
        private static final long serialVersionUID = 1;

        BrokenException(String name, @Nullable Throwable cause) {
            super(name, cause);
        }
    }

    private final HostCall[] conditions;
    private final List<InvariantDeclaration> invariants;

    Invariants(List<InvariantDeclaration> invariants) {
        conditions = invariants.stream()
                .map(invariant -> new HostCall(invariant.name(), invariant.condition(), List.of()))
                .toArray(HostCall[]::new);
        this.invariants = invariants;
    }

    @Override
    public @Nullable Object run(Object subject) {
        for (int i = 0; i < conditions.length; i++) {
            Object result = conditions[i].run(subject);
            if (result instanceof Threw || invariants.get(i).isBrokenBy(result)) {
                return new Threw(new BrokenException(
                        invariants.get(i).name(), result instanceof Threw threw ? threw.exception() : null));
            }
        }
        return null;
    }

    /** Explains what {@link #run} threw. */
    static Failure failure(Throwable broken) {
        String name = "The invariant \"" + broken.getMessage() + "\"";
        return broken.getCause() != null
                ? new Threw(broken.getCause()).failure(FailureKind.INVARIANT, name, "")
                : new Failure(FailureKind.INVARIANT, name + " does not hold at the end of this schedule.");
    }
}
