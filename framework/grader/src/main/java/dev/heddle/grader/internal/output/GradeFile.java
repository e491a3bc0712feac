package dev.heddle.grader.internal.output;

import dev.heddle.grader.internal.assignment.Item;
import dev.heddle.grader.internal.score.Grade;
import dev.heddle.grader.internal.score.Outcome;
import dev.heddle.grader.internal.score.Status;
import dev.heddle.grader.internal.submission.Submission;
import dev.heddle.internal.report.json.Json;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** {@code grade.json}: the teacher's whole record of one submission, from which a batch resumes. */
public final class GradeFile {
    private static final int FORMAT = 1;

    private GradeFile() {}

    /** Takes the digest of what was graded, or "" if the grade must not be reused. */
    static String write(Grade grade, Submission submission, String digest) {
        Map<String, Object> file = new LinkedHashMap<>(Map.of("format", FORMAT));
        file.putAll(fieldsOf(grade, submission, true));
        file.put("digest", digest);
        return Json.of(file) + "\n";
    }

    /** Null unless the text is a whole record of this format, for the same items and digest. */
    static @Nullable Grade read(String text, String name, List<Item> items, String digest) {
        Map<?, ?> file = JsonReader.object(text);
        if (!Objects.equals(file.get("format"), FORMAT)
                || !digest.equals(file.get("digest"))
                || !name.equals(file.get("name"))
                || !(file.get("checks") instanceof List<?> checks)
                || checks.size() != items.size()
                || !(file.get("notes") instanceof List<?> notes)
                || !(file.get("millis") instanceof Number millis)) {
            return null;
        }
        List<Grade.Line> lines = new ArrayList<>();
        for (Item item : items) {
            Outcome outcome = checks.get(lines.size()) instanceof Map<?, ?> check
                            && item.id().equals(check.get("id"))
                    ? outcomeOf(check)
                    : null;
            if (outcome == null) {
                return null;
            }
            lines.add(new Grade.Line(item, outcome));
        }
        return new Grade(name, lines, texts(notes), millis.longValue());
    }

    public static Map<String, Object> fieldsOf(Grade grade, Submission submission, boolean withReports) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("name", grade.name());
        if (!submission.id().isEmpty()) {
            fields.put("id", submission.id());
            fields.put("late", submission.late());
        }
        fields.put("verdict", grade.verdict());
        fields.put("score", grade.earned());
        fields.put("max", grade.possible());
        fields.put("undecided", grade.undecided());
        fields.put("millis", grade.millis());
        fields.put("notes", grade.notes());
        fields.put(
                "checks",
                grade.lines().stream().map(line -> fieldsOf(line, withReports)).toList());
        return fields;
    }

    private static Map<String, Object> fieldsOf(Grade.Line line, boolean withReport) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("id", line.item().id());
        fields.put("score", line.earned());
        fields.put("max", line.item().points());
        fields.put("hidden", line.item().hidden());
        fields.putAll(fieldsOf(line.outcome()));
        if (!withReport) {
            fields.remove("report");
        }
        return fields;
    }

    public static Map<String, Object> fieldsOf(Outcome outcome) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("status", outcome.status());
        fields.put("summary", outcome.summary());
        fields.put("report", outcome.report());
        fields.put("warnings", outcome.warnings());
        fields.put("gaps", outcome.gaps());
        return fields;
    }

    /** Null if the fields are not those of an outcome. */
    public static @Nullable Outcome outcomeOf(Map<?, ?> fields) {
        for (Status status : Status.values()) {
            if (status.toString().equals(fields.get("status"))
                    && fields.get("summary") instanceof String summary
                    && fields.get("report") instanceof String report) {
                return new Outcome(status, summary, report, texts(fields.get("warnings")), texts(fields.get("gaps")));
            }
        }
        return null;
    }

    /** The first records had no warnings or gaps. */
    private static List<String> texts(@Nullable Object field) {
        return field instanceof List<?> list
                ? list.stream().map(String::valueOf).toList()
                : List.of();
    }
}
