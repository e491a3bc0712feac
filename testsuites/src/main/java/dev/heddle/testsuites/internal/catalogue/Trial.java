package dev.heddle.testsuites.internal.catalogue;

import dev.heddle.Result;
import dev.heddle.history.CheckResult;
import java.util.List;
import java.util.Optional;

/**
 * What running a sample showed.
 *
 * @param report the run's report, with the counterexample of every property that has one
 * @param result absent for a recorded history
 * @param history present for one
 */
public record Trial(
        Sample sample,
        List<Comparison> comparisons,
        String report,
        Optional<Result> result,
        Optional<CheckResult> history) {
    /** What a claim expects, beside what was found. */
    public record Comparison(String about, String expected, String found) {
        public boolean agrees() {
            return expected.equals(found);
        }
    }

    public boolean agrees() {
        return comparisons.stream().allMatch(Comparison::agrees);
    }
}
