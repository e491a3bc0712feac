package dev.heddle.grader.internal.output;

import dev.heddle.grader.internal.assignment.Assignment;
import dev.heddle.grader.internal.assignment.Item;
import dev.heddle.grader.internal.score.Grade;
import dev.heddle.grader.internal.score.Outcome;
import dev.heddle.grader.internal.score.Status;
import dev.heddle.grader.internal.submission.Submission;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A row for each submission, as CSV. */
final class GradeBook {
    /** The byte-order mark makes spreadsheets read the names as UTF-8. */
    static final String START = "\uFEFFsubmission,status,score,max,earned,undecided";

    private GradeBook() {}

    /** The score stays empty until it is final, so that no import takes a doubt for a zero. */
    static String of(Assignment assignment, List<Submission> rows, boolean withIds, Map<String, Grade> grades) {
        List<Item> items = assignment.items();
        StringBuilder text = new StringBuilder(START);
        items.forEach(item -> text.append(',').append(cell(item.title())));
        text.append(",first problem").append(withIds ? ",id,late" : "").append("\r\n");
        for (Submission row : rows) {
            Grade grade = grades.get(row.name());
            List<Object> cells = new ArrayList<>(List.of(cell(row.name())));
            if (grade == null) {
                cells.add("pending");
                cells.addAll(Collections.nCopies(items.size() + 5, ""));
            } else {
                boolean open = grade.needsReview();
                cells.addAll(List.of(
                        open ? "review" : "graded",
                        open ? "" : grade.earned(),
                        grade.possible(),
                        grade.earned(),
                        grade.undecided()));
                grade.lines().forEach(line -> cells.add(line.status() == Status.UNDECIDED ? "" : line.earned()));
                cells.add(cell(grade.firstProblem()));
            }
            if (withIds) {
                cells.addAll(List.of(cell(row.id()), row.late() ? "late" : ""));
            }
            text.append(cells.stream().map(String::valueOf).collect(Collectors.joining(",")))
                    .append("\r\n");
        }
        return text.toString();
    }

    /** Some spreadsheets split at semicolons whatever the quotes, so what follows one is defused too. */
    private static String cell(String text) {
        String defused = Outcome.printable(text)
                .replaceAll("[\n\t]", " ")
                .replaceAll("(^|;)(?=[\\s\\p{Z}\"]*[-=+@\uFF0D\uFF1D\uFF0B\uFF20])", "$1'");
        return '"' + defused.replace("\"", "\"\"") + '"';
    }
}
