package dev.heddle.grader.internal.output;

import dev.heddle.grader.internal.assignment.Assignment;
import dev.heddle.grader.internal.score.Grade;
import dev.heddle.grader.internal.score.Outcome;
import dev.heddle.grader.internal.score.Status;
import dev.heddle.internal.report.page.HtmlReport;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** What a student reads. Hidden checks are left out. */
public final class Feedback {
    private Feedback() {}

    /** The score, a line for each item, and the details of those that did not pass. */
    public static String text(Assignment assignment, Grade grade) {
        return text(assignment, grade, true);
    }

    private static String text(Assignment assignment, Grade whole, boolean withReports) {
        Grade grade = whole.visible();
        StringBuilder text = new StringBuilder(
                assignment.name() + ", " + Outcome.printable(grade.name()) + ": " + grade.score() + ".\n");
        remarks(whole).forEach(remark -> text.append(remark).append('\n'));
        text.append('\n');
        Map<String, List<String>> titlesByDetails = new LinkedHashMap<>();
        for (Grade.Line line : grade.lines()) {
            text.append(String.format(
                    Locale.ROOT,
                    "  %-9s %3d of %-3d %s\n",
                    line.status(),
                    line.earned(),
                    line.item().points(),
                    line.item().title()));
            if (line.status() != Status.PASSED) {
                titlesByDetails
                        .computeIfAbsent(
                                withReports ? details(line) : line.outcome().summary(), unused -> new ArrayList<>())
                        .add(line.item().title());
            }
        }
        titlesByDetails.forEach((details, titles) -> text.append("\n== ")
                .append(
                        titles.size() == grade.lines().size() && titles.size() > 1
                                ? "Every check"
                                : String.join("\n== ", titles))
                .append('\n')
                .append(details)
                .append('\n'));
        return text.toString();
    }

    static List<String> remarks(Grade whole) {
        List<String> remarks = new ArrayList<>(whole.notes());
        if (whole.visible().needsReview()) {
            remarks.add(
                    "The score is not final: what is undecided could not be checked, and is for the teacher to decide.");
        }
        if (whole.visible().lines().size() < whole.lines().size()) {
            remarks.add("Hidden checks are worth "
                    + (whole.possible() - whole.visible().possible()) + " more points.");
        }
        return remarks;
    }

    /** A counterexample opens with its own summary, which is then not repeated. */
    static String details(Grade.Line line) {
        Outcome outcome = line.outcome();
        boolean repeats = outcome.report()
                .replaceAll("\\s", "")
                .startsWith(outcome.summary().replaceAll("\\s", ""));
        return repeats ? outcome.report() : (outcome.summary() + "\n" + outcome.report()).strip();
    }

    /** A page that opens with the score. Counterexamples can be added to it. */
    public static HtmlReport page(Assignment assignment, Grade grade, List<Path> sources) {
        return new HtmlReport(assignment.name() + ", " + grade.name(), sources)
                .add(
                        "Score: " + grade.visible().score(),
                        grade.visible().verdict(),
                        text(assignment, grade, sources.isEmpty()));
    }
}
