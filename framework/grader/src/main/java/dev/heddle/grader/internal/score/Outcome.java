package dev.heddle.grader.internal.score;

import dev.heddle.grader.internal.submission.RejectedException;

/**
 * What was found of one item.
 *
 * @param summary a sentence or two
 * @param report the counterexample, or ""
 */
public record Outcome(Status status, String summary, String report) {
    private static final int LONGEST_SUMMARY = 4_000;
    private static final int LONGEST_REPORT = 40_000;

    /** Cuts what is too long and drops control characters: a submission writes part of both texts. */
    public Outcome {
        summary = tamed(summary, LONGEST_SUMMARY);
        report = tamed(report, LONGEST_REPORT);
    }

    public Outcome(Status status, String summary) {
        this(status, summary, "");
    }

    public static Outcome of(RejectedException rejection) {
        return new Outcome(
                rejection.needsReview() ? Status.UNDECIDED : Status.FAILED, String.valueOf(rejection.getMessage()));
    }

    private static String tamed(String text, int longest) {
        String cut = text.length() <= longest ? text : text.substring(0, longest - 20) + "\n[cut short]";
        return printable(cut).strip();
    }

    /** Keeps line ends and tabs. What is left is safe on a terminal, and legal in XML. */
    public static String printable(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Cs}\\x{FFFE}\\x{FFFF}&&[^\n\t]]", "\uFFFD");
    }
}
