package dev.heddle;

/** Thrown by {@link Check#verify()} when the verdict is violated or undecided. Its message is the report. */
public final class CheckFailedError extends AssertionError {
    private static final long serialVersionUID = 1;

    private final transient Result result;

    CheckFailedError(Result result) {
        super(result.report());
        this.result = result;
    }

    public Result result() {
        return result;
    }
}
