package dev.heddle.grader.internal.child;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.grader.internal.Course;
import dev.heddle.grader.internal.assignment.Assignment;
import dev.heddle.grader.internal.output.GradeFile;
import dev.heddle.grader.internal.output.JsonReader;
import dev.heddle.grader.internal.score.Grade;
import dev.heddle.grader.internal.score.Marks;
import dev.heddle.grader.internal.submission.Contents;
import dev.heddle.grader.internal.submission.Source;
import dev.heddle.internal.report.json.Json;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Grades in the test's own JVM, which is quick, and where code that got out of the machine would be seen. */
public final class InProcess {
    private InProcess() {}

    public static Grade grade(Assignment assignment, List<Source> sources, Path scratch) {
        return grade(assignment, Contents.of(sources), scratch);
    }

    public static Grade grade(Assignment assignment, Contents contents, Path scratch) {
        Marks marks = new Marks(assignment, contents.unopened());
        new Examiner(new Job(assignment, "student", contents), scratch.resolve("scratch"), message -> {
                    Map<?, ?> fields = JsonReader.object(Json.of(message));
                    assertThat(fields.get("crash")).isNull();
                    if (fields.get("id") instanceof String id) {
                        marks.put(id, GradeFile.outcomeOf(fields));
                    } else if (fields.get("note") instanceof String note) {
                        marks.note(note);
                    }
                })
                .run();
        return marks.grade("student", 0);
    }

    public static Grade grade(Path folder, String assignment, String source) throws IOException {
        return grade(Course.assignment(folder, assignment), List.of(new Source("Mine.java", source)), folder);
    }
}
