package dev.heddle.grader.internal.output;

import dev.heddle.grader.internal.assignment.Assignment;
import dev.heddle.grader.internal.score.Grade;
import dev.heddle.grader.internal.score.Status;
import dev.heddle.internal.report.json.Json;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/** Classroom 50's {@code result.json}. Its runner says in the environment whose work this is. */
final class Classroom50 {
    private static final String UNKNOWN = "local";

    private Classroom50() {}

    static String of(Assignment assignment, Grade grade, Map<String, String> environment) {
        Map<String, String> given = new HashMap<>(environment);
        given.values().removeIf(String::isBlank);
        // Names such as USERNAME and MODE mean other things elsewhere.
        if (!given.containsKey("SUBMISSION_TAG")) {
            given.clear();
        }
        String commit = given.getOrDefault("COMMIT_URL", UNKNOWN);
        String now = Instant.now().truncatedTo(ChronoUnit.SECONDS).toString();
        Map<String, Object> result = new LinkedHashMap<>();
        result.put("schema", "classroom50/result/v1");
        result.put("classroom", given.getOrDefault("CLASSROOM", UNKNOWN));
        result.put("assignment", given.getOrDefault("ASSIGNMENT", assignment.name()));
        result.put("assignment_type", given.getOrDefault("MODE", "individual"));
        result.put("owner", given.getOrDefault("USERNAME", grade.name()));
        result.put("submission", given.getOrDefault("SUBMISSION_TAG", "submit/" + UNKNOWN));
        result.put("commit", commit);
        result.put("release", given.getOrDefault("RELEASE_URL", UNKNOWN));
        result.put("review", given.getOrDefault("REVIEW_URL", commit));
        result.put("datetime", now);
        result.put("graded_at", now);
        result.put("score", grade.earned());
        result.put("max-score", grade.possible());
        result.put(
                "tests", grade.masked().lines().stream().map(Classroom50::test).toList());
        return Json.of(result) + "\n";
    }

    private static Map<String, Object> test(Grade.Line line) {
        Map<String, Object> test = new LinkedHashMap<>();
        test.put("test-name", line.item().title() + (line.status() == Status.UNDECIDED ? " (needs review)" : ""));
        test.put("passed", line.status() == Status.PASSED);
        test.put("score", line.earned());
        test.put("max-score", line.item().points());
        test.put("status", line.status());
        test.put("output", Feedback.details(line));
        return test;
    }
}
