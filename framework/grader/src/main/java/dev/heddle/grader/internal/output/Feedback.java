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
import java.util.Set;
import java.util.stream.Collectors;

/** What a student reads. Hidden checks are left out. */
public final class Feedback {
    private Feedback() {}

    /** The score, a line for each item, the warnings and gaps, and the details of the items that did not pass. */
    public static String text(Assignment assignment, Grade grade) {
        return text(assignment, grade, true);
    }

    private static String text(Assignment assignment, Grade whole, boolean withReports) {
        Grade grade = whole.visible();
        StringBuilder text = new StringBuilder(
                assignment.name() + ", " + Outcome.printable(grade.name()) + ": " + grade.score() + ".\n");
        remarks(whole).forEach(remark -> text.append(remark).append('\n'));
        text.append('\n');
        for (Grade.Line line : grade.lines()) {
            text.append(String.format(
                    Locale.ROOT,
                    "  %-9s %3d of %-3d %s\n",
                    line.status(),
                    line.earned(),
                    line.item().points(),
                    line.item().title()));
        }
        caveats(grade).forEach(caveat -> text.append('\n').append(caveat).append('\n'));
        titlesByDetails(grade, withReports)
                .forEach((details, titles) -> text.append("\n== ")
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

    /** Each warning and gap once, after the name of its check. */
    static List<String> caveats(Grade grade) {
        return grade.lines().stream()
                .flatMap(line -> line.outcome().caveats().stream()
                        .map(caveat -> (line.item().check().isEmpty()
                                        ? line.item().title()
                                        : line.item().check()) + ". " + caveat))
                .distinct()
                .toList();
    }

    /** The items that did not pass, by what there is to say of them. A schedule is shown once, under what it refutes. */
    static Map<String, List<String>> titlesByDetails(Grade grade, boolean withReports) {
        Set<String> refutations = grade.lines().stream()
                .filter(line -> line.status() == Status.FAILED)
                .map(line -> line.outcome().report())
                .collect(Collectors.toSet());
        Map<String, List<String>> titles = new LinkedHashMap<>();
        for (Grade.Line line : grade.lines()) {
            Outcome outcome = line.outcome();
            boolean shownElsewhere = line.status() == Status.BLOCKED && refutations.contains(outcome.report());
            if (line.status() != Status.PASSED) {
                titles.computeIfAbsent(
                                withReports && !shownElsewhere ? explanation(outcome) : outcome.summary(),
                                unused -> new ArrayList<>())
                        .add(line.item().title());
            }
        }
        return titles;
    }

    /** For formats in which each item stands alone. */
    static String details(Grade.Line line) {
        return (explanation(line.outcome()) + "\n\n"
                        + String.join("\n", line.outcome().caveats()))
                .strip();
    }

    /** A counterexample opens with its own summary, which is then not repeated. */
    private static String explanation(Outcome outcome) {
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
