package dev.heddle.internal.result;

import dev.heddle.Verdict;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * The verdict on one property.
 *
 * @param remark what qualifies the verdict, or ""
 */
public record PropertyFinding(
        Verdict verdict,
        OptionalInt value,
        List<Integer> processes,
        @Nullable Counterexample counterexample,
        String remark) {
    /** As the remark on Java's memory model: it holds since the program behaves as under sequential consistency. */
    public static final String NOTHING_RACES = "no accesses race";

    public static PropertyFinding of(Verdict verdict) {
        return of(verdict, "");
    }

    public static PropertyFinding of(Verdict verdict, String remark) {
        return new PropertyFinding(verdict, OptionalInt.empty(), List.of(), null, remark);
    }

    public static PropertyFinding violated(Counterexample counterexample) {
        return new PropertyFinding(Verdict.VIOLATED, OptionalInt.empty(), List.of(), counterexample, "");
    }

    public PropertyFinding withValue(int number) {
        return new PropertyFinding(verdict, OptionalInt.of(number), processes, counterexample, remark);
    }

    public PropertyFinding withCounterexample(Counterexample other) {
        return new PropertyFinding(verdict, value, processes, other, remark);
    }
}
