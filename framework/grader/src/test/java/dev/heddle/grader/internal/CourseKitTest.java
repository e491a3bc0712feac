package dev.heddle.grader.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.grader.internal.assignment.Assignment;
import dev.heddle.grader.internal.assignment.AssignmentFile;
import dev.heddle.grader.internal.child.InProcess;
import dev.heddle.grader.internal.score.Grade;
import dev.heddle.grader.internal.submission.SourceReader;
import dev.heddle.grader.internal.submission.Submission;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

class CourseKitTest {
    @TempDir
    Path folder;

    @TestFactory
    Stream<DynamicTest> everySampleGetsTheScoreThatTheKitStates() throws IOException {
        Map<String, Integer> stated = new TreeMap<>();
        Pattern.compile("(?m)^\\| (\\w+) \\| ([\\w-]+) \\| (\\d+) \\|")
                .matcher(Files.readString(Course.KIT.resolve("README.md")))
                .results()
                .forEach(row ->
                        stated.put(row.group(1) + "/submissions/" + row.group(2), Integer.valueOf(row.group(3))));
        try (Stream<Path> all = Files.walk(Course.KIT, 3)) {
            assertThat(all.filter(path -> path.getParent().endsWith("submissions")))
                    .isNotEmpty()
                    .containsExactlyInAnyOrderElementsOf(
                            stated.keySet().stream().map(Course.KIT::resolve).toList());
        }
        return stated.entrySet().stream()
                .map(sample -> DynamicTest.dynamicTest(sample.getKey(), () -> {
                    Path path = Course.KIT.resolve(sample.getKey());
                    Assignment assignment = AssignmentFile.read(path.getParent().getParent());
                    Grade grade = InProcess.grade(
                            assignment,
                            SourceReader.read(Submission.of("sample", path), StandardCharsets.UTF_8)
                                    .sources(),
                            folder);
                    assertThat(grade.score())
                            .as(grade.firstProblem())
                            .isEqualTo(sample.getValue() + " of " + grade.possible());
                }));
    }
}
