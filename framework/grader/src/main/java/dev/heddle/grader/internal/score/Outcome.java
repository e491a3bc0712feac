package dev.heddle.grader.internal.score;

import dev.heddle.grader.internal.submission.RejectedException;
import java.util.List;
import java.util.stream.Stream;

/**
 * What was found of one item.
 *
 * @param summary a sentence or two
 * @param report the counterexample, or ""
 * @param warnings what the search saw that costs no points, such as a data race
 * @param gaps what the search that passed the item left out
 */
public record Outcome(Status status, String summary, String report, List<String> warnings, List<String> gaps) {
    private static final int LONGEST_SUMMARY = 4_000;
    private static final int LONGEST_REPORT = 40_000;

    /** Cuts what is too long and drops control characters: a submission writes part of each text. */
    public Outcome {
        summary = tamed(summary, LONGEST_SUMMARY);
        report = tamed(report, LONGEST_REPORT);
        warnings = warnings.stream().map(text -> tamed(text, LONGEST_SUMMARY)).toList();
        gaps = gaps.stream().map(text -> tamed(text, LONGEST_SUMMARY)).toList();
    }

    public Outcome(Status status, String summary, String report) {
        this(status, summary, report, List.of(), List.of());
    }

    public Outcome(Status status, String summary) {
        this(status, summary, "");
    }

    public static Outcome of(RejectedException rejection) {
        return new Outcome(
                rejection.needsReview() ? Status.UNDECIDED : Status.FAILED, String.valueOf(rejection.getMessage()));
    }

    /** Its warnings and gaps, a sentence each. */
    public List<String> caveats() {
        return Stream.concat(
                        warnings.stream().map(warning -> "Warning: " + warning),
                        gaps.stream().map(gap -> "Not complete: " + gap + (gap.endsWith(".") ? "" : ".")))
                .toList();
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
