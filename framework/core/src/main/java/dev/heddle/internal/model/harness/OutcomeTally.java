package dev.heddle.internal.model.harness;

import dev.heddle.internal.description.OutcomeGrades;
import dev.heddle.internal.result.Failure;
import dev.heddle.internal.result.FailureKind;
import dev.heddle.internal.result.Findings;
import dev.heddle.internal.result.FindingsBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import org.jspecify.annotations.Nullable;

/** The outcomes that the runs of a graded block have had. Several workers may add to it. */
public final class OutcomeTally {

    /** Whether an outcome that is not acceptable ends the search. */
    public volatile boolean judges = true;

    final OutcomeGrades grades;
    private final Set<String> reached = new ConcurrentSkipListSet<>();

    public OutcomeTally(OutcomeGrades grades) {
        this.grades = grades;
    }

    /** Notes an outcome, and returns a failure if it is forbidden or unlisted. */
    @Nullable
    Failure add(String outcome) {
        reached.add(outcome);
        OutcomeGrades.Case grade = grades.caseOf(outcome);
        if (!judges || (grade != null && grade.isAcceptable())) {
            return null;
        }
        return new Failure(
                FailureKind.OUTCOME,
                "The outcome \"" + outcome + "\" is "
                        + (grade == null
                                ? "not listed."
                                : grade.expect().toLowerCase(Locale.ROOT)
                                        + (grade.description().isEmpty()
                                                ? "."
                                                : ": " + grade.description().replaceFirst("[.!]?\\s*$", "."))));
    }

    public void describe(FindingsBuilder findings) {
        List<Findings.Outcome> outcomes = new ArrayList<>();
        for (String outcome : reached) {
            OutcomeGrades.Case grade = grades.caseOf(outcome);
            outcomes.add(new Findings.Outcome(
                    outcome,
                    grade == null
                            ? "unlisted"
                            : grade.expect().toLowerCase(Locale.ROOT).replace('_', '-'),
                    grade == null ? "" : grade.description()));
        }
        findings.setOutcomes(outcomes);
    }
}
