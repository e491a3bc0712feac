package dev.heddle.grader.internal.output;

import dev.heddle.grader.internal.assignment.Assignment;
import dev.heddle.grader.internal.score.Grade;
import dev.heddle.grader.internal.score.Outcome;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Markdown for a CI job. That of one submission is for its student, and that of a class for the teacher. */
final class JobSummary {
    private JobSummary() {}

    static String ofOne(Assignment assignment, Grade whole) {
        Grade grade = whole.visible();
        StringBuilder text = new StringBuilder("## " + escape(assignment.name()) + ": " + grade.score() + "\n\n");
        Feedback.remarks(whole).forEach(remark -> text.append(escape(remark)).append("\n\n"));
        text.append("| Check | Result | Points |\n|---|---|--:|\n");
        for (Grade.Line line : grade.lines()) {
            text.append(row(
                    line.item().title(),
                    line.status().toString(),
                    line.earned() + " of " + line.item().points()));
        }
        Feedback.caveats(grade)
                .forEach(caveat -> text.append('\n').append(escape(caveat)).append('\n'));
        // No text can close an indented block, as it could a fence.
        Feedback.titlesByDetails(grade, true)
                .forEach((details, titles) -> text.append("\n### ")
                        .append(escape(String.join("; ", titles)))
                        .append("\n\n")
                        .append(details.indent(4)));
        return text.toString();
    }

    static String ofClass(Assignment assignment, List<String> names, Map<String, Grade> grades) {
        long open = grades.values().stream().filter(Grade::needsReview).count();
        StringBuilder text = new StringBuilder("## " + escape(assignment.name()) + "\n\n" + grades.size() + " of "
                + names.size() + " submissions graded, " + open
                + " to review.\n\n| Submission | Score | First problem |\n|---|---|---|\n");
        for (String name : names) {
            Grade grade = grades.get(name);
            text.append(grade == null ? row(name, "pending", "") : row(name, grade.score(), grade.firstProblem()));
        }
        return text.toString();
    }

    private static String row(String... cells) {
        return Arrays.stream(cells).map(JobSummary::escape).collect(Collectors.joining(" | ", "| ", " |\n"));
    }

    private static String escape(String text) {
        return Outcome.printable(text)
                .replaceAll("\\s+", " ")
                .replaceAll("[\\\\`*_\\[\\]<>|&#~$!@]|:(?=\\S)|(?<=www)\\.", "\\\\$0");
    }
}
