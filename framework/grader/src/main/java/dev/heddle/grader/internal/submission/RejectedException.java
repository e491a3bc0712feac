package dev.heddle.grader.internal.submission;

/** A submission cannot be checked at all. The message is for the student. */
public final class RejectedException extends Exception {
    private static final long serialVersionUID = 1;

    private final boolean needsReview;

    private RejectedException(String message, boolean needsReview) {
        super(message);
        this.needsReview = needsReview;
    }

    /** The submission is at fault, and earns nothing. */
    public static RejectedException fault(String message) {
        return new RejectedException(message, false);
    }

    /** The submission may be right, so the teacher decides. */
    public static RejectedException doubt(String message) {
        return new RejectedException(message, true);
    }

    public boolean needsReview() {
        return needsReview;
    }
}
