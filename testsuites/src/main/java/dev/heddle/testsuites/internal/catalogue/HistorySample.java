package dev.heddle.testsuites.internal.catalogue;

import dev.heddle.Property;
import dev.heddle.Verdict;
import dev.heddle.history.CheckResult;
import dev.heddle.history.History;
import dev.heddle.history.HistoryChecker;
import dev.heddle.history.Specification;
import java.util.List;
import java.util.Optional;

/** A sample that judges a history written out in full. */
record HistorySample(String name, String setting, Specification<?> specification, History history, boolean linearizable)
        implements Sample {
    @Override
    public Trial run() {
        CheckResult result = HistoryChecker.of(specification).check(history);
        String found = result instanceof CheckResult.Undecided
                ? Verdict.UNDECIDED.toString()
                : Claim.word(result.isLinearizable());
        Trial.Comparison comparison =
                new Trial.Comparison(Property.LINEARIZABILITY.toString(), Claim.word(linearizable), found);
        return new Trial(
                this, List.of(comparison), result.toString().strip() + "\n", Optional.empty(), Optional.of(result));
    }
}
