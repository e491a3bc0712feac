package dev.heddle;

import dev.heddle.internal.report.FailureMessage;
import dev.heddle.internal.report.ReportedResult;

/** Thrown by {@link Check#verify()} when the verdict is violated or undecided. Its message starts with the report. */
public final class CheckFailedError extends AssertionError {
    private static final long serialVersionUID = 1;

    private final transient Result result;

    CheckFailedError(Result result) {
        super(FailureMessage.of(ReportedResult.findingsOf(result)));
        this.result = result;
    }

    public Result result() {
        return result;
    }
}
