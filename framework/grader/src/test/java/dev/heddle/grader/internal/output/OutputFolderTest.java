package dev.heddle.grader.internal.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.heddle.grader.internal.Course;
import dev.heddle.grader.internal.assignment.Assignment;
import dev.heddle.grader.internal.score.Grade;
import dev.heddle.grader.internal.score.Marks;
import dev.heddle.grader.internal.score.Outcome;
import dev.heddle.grader.internal.score.Status;
import dev.heddle.grader.internal.submission.Submission;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Element;

class OutputFolderTest {
    private static final String NAME = "=cmd|'/c calc'!A1;@x <b>\"Ü\"";
    private static final String SAID = "-2+3 </script><img src=x> ]]> \u0000 | ```";

    @TempDir
    Path folder;

    private Assignment assignment;
    private Grade grade;
    private OutputFolder output;

    @org.junit.jupiter.api.BeforeEach
    void writeAGradeWithAPassAFailureAndAHiddenDoubt() throws IOException {
        assignment =
                Course.assignment(folder, Course.LOCK + "  - {name: Secret, suite: lock, hidden: true, points: 3}\n");
        Marks marks = new Marks(assignment);
        marks.put("Two/mutual-exclusion", new Outcome(Status.PASSED, "Verified."));
        marks.put("Two/deadlock-freedom", new Outcome(Status.FAILED, SAID, "the schedule"));
        marks.put("Secret", new Outcome(Status.UNDECIDED, "+Secret reason"));
        grade = marks.grade(NAME, 1500);
        output = new OutputFolder(assignment, folder.resolve("out"), named(List.of(NAME)), "");
        output.write(grade, null, "digest");
        output.writeTotals(List.of(NAME), Map.of(NAME, grade));
    }

    private List<Submission> named(List<String> names) {
        return names.stream().map(name -> Submission.of(name, folder)).toList();
    }

    private String read(String file) throws IOException {
        return Files.readString(output.folderOf(NAME).resolve(file));
    }

    private static List<Object> column(Map<?, ?> results, String key) {
        return ((List<?>) results.get("tests"))
                .stream().<Object>map(test -> ((Map<?, ?>) test).get(key)).toList();
    }

    @Test
    void gradescope() throws IOException {
        Map<?, ?> results = JsonReader.object(read("results.json"));
        assertThat(results.get("score")).isEqualTo(4);
        assertThat(results.get("output_format")).isEqualTo("text");
        assertThat(results.get("extra_data")).isEqualTo(Map.of("needs_review", true, "undecided_points", 3));
        assertThat(column(results, "max_score")).containsExactly(4, 2, 3);
        assertThat(column(results, "status")).containsExactly("passed", "failed", "failed");
        assertThat(column(results, "visibility")).containsExactly("visible", "visible", "after_published");
        assertThat(column(results, "name")).endsWith("Secret (needs review)");
    }

    @Test
    void classroom50() {
        Map<?, ?> result = JsonReader.object(Classroom50.of(
                assignment, grade, Map.of("SUBMISSION_TAG", "submit/1", "USERNAME", "ann", "COMMIT_URL", "link")));
        assertThat(List.<Object>copyOf(result.keySet()))
                .containsExactlyInAnyOrder(
                        "schema",
                        "classroom",
                        "assignment",
                        "assignment_type",
                        "owner",
                        "submission",
                        "commit",
                        "release",
                        "review",
                        "datetime",
                        "graded_at",
                        "score",
                        "max-score",
                        "tests");
        assertThat(Stream.of("owner", "submission", "review", "score", "max-score")
                        .<Object>map(result::get))
                .containsExactly("ann", "submit/1", "link", 4, 9);
        assertThat((String) result.get("datetime")).matches("\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d:\\d\\dZ");
        assertThat(column(result, "passed")).containsExactly(true, false, false);
        assertThat(JsonReader.object(Classroom50.of(assignment, grade, Map.of("USERNAME", "teacher")))
                        .get("owner"))
                .isEqualTo(NAME);
    }

    @Test
    void junitXml() throws Exception {
        Element suite = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(read("junit.xml").getBytes(StandardCharsets.UTF_8)))
                .getDocumentElement();
        assertThat(Stream.of("tests", "failures", "errors").map(suite::getAttribute))
                .containsExactly("3", "1", "1");
        assertThat(suite.getElementsByTagName("failure").item(0).getTextContent())
                .contains("</script><img src=x> ]]>", "the schedule");
    }

    @Test
    void theGradeBookHasNoFormulaAndNoScoreUntilItIsFinal() throws IOException {
        assertThat(Files.readAllLines(folder.resolve("out/grades.csv")).get(1))
                .isEqualTo("\"'=cmd|'/c calc'!A1;'@x <b>\"\"Ü\"\"\",review,,9,4,3,4,0,,\"'+Secret reason\"");
        assertThat(GradeBook.of(assignment, named(List.of("bob")), false, Map.of()))
                .endsWith("\"bob\",pending,,,,,,,,\r\n");
    }

    @Test
    void markupStaysText() throws IOException {
        assertThat(read("feedback.html")).doesNotContain("<img", "<b>\"");
        assertThat(Files.readString(folder.resolve("out/summary.md"))).contains("\n    -2+3 </script>");
        assertThat(JobSummary.ofClass(assignment, List.of(NAME), Map.of(NAME, grade)))
                .contains("| =cmd\\|'/c calc'\\!A1;\\@x \\<b\\>");
    }

    @ParameterizedTest
    @ValueSource(strings = {"feedback.txt", "feedback.html", "result.json", "junit.xml", "../summary.md"})
    void studentsSeeNothingOfAHiddenCheck(String file) throws IOException {
        assertThat(read(file)).contains("the schedule").doesNotContain("Secret");
    }

    @Test
    void theRecordIsReadBackOnlyIfItIsWholeAndOfTheSameInput() throws IOException {
        assertThat(output.read(NAME, "digest")).isEqualTo(grade);
        assertThat(output.read(NAME, "other")).isNull();
        String record = read("grade.json");
        for (String damaged : List.of(
                record.substring(0, record.length() / 2), record.replace("\"format\": 1", "\"format\": 2"), "")) {
            Course.write(output.folderOf(NAME).resolve("grade.json"), damaged);
            assertThat(output.read(NAME, "digest")).isNull();
        }
        Course.write(
                output.folderOf(NAME).resolve("grade.json"),
                record.replace("schedule", "sch\u00E9dule").getBytes(StandardCharsets.UTF_8));
        assertThat(output.read(NAME, "digest")).isNotNull();
        byte[] stray = record.replace("the schedule", "the ~chedule").getBytes(StandardCharsets.UTF_8);
        for (int i = 0; i < stray.length; i++) {
            stray[i] = stray[i] == '~' ? (byte) 0xE9 : stray[i];
        }
        Course.write(output.folderOf(NAME).resolve("grade.json"), stray);
        assertThat(output.read(NAME, "digest")).isNull();
    }

    @Test
    void warningsAndGapsReachEveryFormatAndTheRecord() throws IOException {
        Marks marks = new Marks(assignment);
        marks.fill(new Outcome(Status.PASSED, "Passed.", "", List.of("A <race>."), List.of("some were left out")));
        Grade warned = marks.grade(NAME, 1);
        output.write(warned, null, "digest");
        output.writeTotals(List.of(NAME), Map.of(NAME, warned));
        for (String file :
                List.of("feedback.txt", "feedback.html", "results.json", "result.json", "junit.xml", "../summary.md")) {
            assertThat(read(file)).as(file).contains("Warning: A ", "Not complete: some were left out.");
        }
        assertThat(output.read(NAME, "digest")).isEqualTo(warned);
    }

    @Test
    void everyNameGetsItsOwnFolderInside() {
        List<String> names = List.of("..", "a/b", "a_b", "A_B", "grades.csv", "");
        OutputFolder crowded = new OutputFolder(assignment, folder, named(names), "");
        assertThat(names.stream()
                        .map(name -> folder.relativize(crowded.folderOf(name)).toString()))
                .containsExactly("__", "a_b", "a_b-2", "A_B-3", "grades_csv", "_");
    }

    @Test
    void aTeachersOwnGradeBookIsNotOverwritten() throws IOException {
        Course.write(folder.resolve("grades.csv"), "ann,10");
        assertThatThrownBy(() -> new OutputFolder(assignment, folder, List.of(), ""))
                .hasMessageContaining("grades.csv that the grader did not write");
    }
}
