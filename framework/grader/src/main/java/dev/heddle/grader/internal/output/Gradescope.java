package dev.heddle.grader.internal.output;

import dev.heddle.grader.internal.score.Grade;
import dev.heddle.grader.internal.score.Status;
import dev.heddle.internal.report.json.Json;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Gradescope's {@code results.json}. Every output is plain text, so nothing that a student wrote becomes markup. */
final class Gradescope {
    private Gradescope() {}

    static String of(Grade grade) {
        Map<String, Object> results = new LinkedHashMap<>();
        results.put("score", grade.earned());
        results.put("execution_time", (grade.millis() + 999) / 1000);
        results.put("output", String.join("\n", Feedback.remarks(grade)));
        results.put("output_format", "text");
        results.put("test_output_format", "text");
        results.put("test_name_format", "text");
        results.put("stdout_visibility", "hidden");
        results.put(
                "extra_data",
                new TreeMap<>(Map.of("needs_review", grade.needsReview(), "undecided_points", grade.undecided())));
        List<Map<String, Object>> tests = new ArrayList<>();
        for (Grade.Line line : grade.lines()) {
            boolean open = line.status() == Status.UNDECIDED;
            Map<String, Object> test = new LinkedHashMap<>();
            test.put("number", String.valueOf(tests.size() + 1));
            test.put("name", line.item().title() + (open ? " (needs review)" : ""));
            test.put("score", line.earned());
            test.put("max_score", line.item().points());
            test.put("status", line.status() == Status.PASSED ? "passed" : "failed");
            test.put("output", Feedback.details(line));
            test.put("tags", open ? List.of("needs-review") : List.of());
            test.put("visibility", line.item().hidden() ? "after_published" : "visible");
            tests.add(test);
        }
        results.put("tests", tests);
        return Json.of(results) + "\n";
    }
}
