package dev.heddle.grader.internal.score;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.grader.internal.Course;
import dev.heddle.grader.internal.assignment.Assignment;
import dev.heddle.grader.internal.child.InProcess;
import dev.heddle.grader.internal.output.Feedback;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MarksTest {
    private static final String CHAIN = Course.LOCK + """
              - {name: Secret, suite: lock, hidden: true, points: 1}
              - {name: Last, suite: lock, points: 8, requires: [Two/deadlock-freedom, Secret]}
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "PASSED PASSED PASSED PASSED, PASSED PASSED PASSED PASSED, 15, 0",
        "FAILED PASSED PASSED PASSED, FAILED BLOCKED PASSED BLOCKED, 1, 0",
        "UNDECIDED PASSED PASSED PASSED, UNDECIDED UNDECIDED PASSED UNDECIDED, 1, 14",
        "UNDECIDED FAILED PASSED UNDECIDED, UNDECIDED FAILED PASSED BLOCKED, 1, 4",
        "UNDECIDED PASSED FAILED PASSED, UNDECIDED UNDECIDED FAILED BLOCKED, 0, 6"
    })
    void prerequisitesPassOnFailureAndDoubt(String found, String scored, int earned, int undecided) throws IOException {
        Assignment assignment = Course.assignment(folder, CHAIN);
        Marks marks = new Marks(assignment);
        for (int i = 0; i < 4; i++) {
            marks.put(assignment.items().get(i).id(), new Outcome(Status.valueOf(found.split(" ", -1)[i]), ""));
        }
        Grade grade = marks.grade("ann", 0);
        assertThat(grade.lines().stream().map(line -> line.status().name())).containsExactly(scored.split(" ", -1));
        assertThat(List.of(grade.earned(), grade.undecided())).containsExactly(earned, undecided);
        assertThat(Feedback.text(assignment, grade)).doesNotContain("Secret");
    }

    @Test
    void nothingTurnsIntoAPassAndSilenceIsUndecided() throws IOException {
        Marks marks = new Marks(Course.assignment(folder, CHAIN));
        List.of(Status.PASSED, Status.FAILED, Status.PASSED)
                .forEach(status -> marks.put("Secret", new Outcome(status, "")));
        assertThat(marks.grade("ann", 0).lines())
                .extracting(Grade.Line::status)
                .containsExactly(Status.UNDECIDED, Status.UNDECIDED, Status.FAILED, Status.BLOCKED);
    }

    @Test
    void aLockThatThrowsEarnsNothing() throws IOException {
        Grade grade = InProcess.grade(
                folder, Course.LOCK, Course.peterson("", "if (me == 1) throw new IllegalStateException();"));
        assertThat(grade.lines()).extracting(Grade.Line::status).containsOnly(Status.FAILED);
    }

    @ParameterizedTest
    @CsvSource({
        "values, 0 of 5",
        "Collections.unmodifiableList(Arrays.asList(values)), 0 of 5",
        "values.clone(), 5 of 5"
    })
    void aSnapshotMayNotHandOutItsOwnArray(String view, String score) throws IOException {
        String assignment =
                "{format: 1, name: S, class: S, checks: [{name: S, suite: snapshot, scenarios: 3, points: 5}]}";
        String snapshot = """
                import java.util.*;
                class S {
                    final Integer[] values;
                    S(int processes) { values = new Integer[processes]; Arrays.fill(values, 0); }
                    synchronized void update(int process, int value) { values[process] = value; }
                    synchronized Object scan() { return %s; }
                }
                """.formatted(view);
        assertThat(InProcess.grade(folder, assignment, snapshot).score()).isEqualTo(score);
    }

    @Test
    void aMissingDoorwayCostsOnlyWhatNeedsOne() throws IOException {
        String assignment =
                Course.LOCK.replace("    points:\n", "    doorway: announce\n    points:\n      bounded-waiting: 1\n");
        Grade grade = InProcess.grade(folder, assignment, Course.peterson());
        assertThat(grade.score()).isEqualTo("6 of 7");
        assertThat(grade.firstProblem()).contains("announce");
        String announced =
                Course.peterson("void announce() {}", "").replace("victim = me;", "victim = me; announce();");
        assertThat(InProcess.grade(folder, assignment, announced).score()).isEqualTo("7 of 7");
    }
}
