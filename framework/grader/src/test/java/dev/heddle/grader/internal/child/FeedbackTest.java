package dev.heddle.grader.internal.child;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.grader.internal.Course;
import dev.heddle.grader.internal.output.Feedback;
import dev.heddle.grader.internal.score.Grade;
import dev.heddle.grader.internal.score.Status;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FeedbackTest {
    private static final String REGISTER =
            "{format: 1, name: R, class: R, checks: [{name: R, suite: register, scenarios: 5, %s}]}";
    private static final String PLAIN = "class R { int v; int read() { return v; } void write(int to) { v = to; } }";

    @TempDir
    Path folder;

    private Grade grade;

    private String feedback(String assignment, String source) throws IOException {
        grade = InProcess.grade(folder, assignment, source);
        return Feedback.text(Course.assignment(folder, assignment), grade);
    }

    @Test
    void aRaceThatCostsNothingIsShownOnceUnlessItsCheckIsHidden() throws IOException {
        String points = "points: {linearizability: 1, lock-freedom: 1}";
        assertThat(feedback(REGISTER.formatted(points), PLAIN))
                .contains("2 of 2", "Mine.java:1")
                .containsOnlyOnce("R. Warning: Data race");
        assertThat(feedback(REGISTER.formatted(points), PLAIN.replace("int v", "volatile int v")))
                .doesNotContain("Warning", "Not complete");
        assertThat(feedback(REGISTER.formatted(points + ", hidden: true"), PLAIN))
                .doesNotContain("race");
        assertThat(grade.lines().get(0).outcome().warnings()).isNotEmpty();
        assertThat(grade.masked().lines().get(0).outcome().warnings()).isEmpty();
    }

    @Test
    void aSearchThatWasCutSaysSo() throws IOException {
        assertThat(feedback(
                        REGISTER.formatted("threads: 3, calls: 2, states: 5, points: 1"),
                        PLAIN.replace("int v", "volatile int v")))
                .contains("1 of 1", "R. Not complete: ");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            v = to + 1;                                   | Not linearizable
            if (to != 0) throw new AssertionError(); v = to; | Not linearizable
            v = to; while (v != 0) {}                     | Livelock
            """)
    void aFaultFailsOnlyThePropertyThatItRefutes(String write, String fault) throws IOException {
        String text = feedback(
                REGISTER.formatted("points: {linearizability: 1, lock-freedom: 1, race-freedom: 1}"),
                PLAIN.replace("int v", "volatile int v").replace("v = to;", write));
        assertThat(grade.lines())
                .map(Grade.Line::status)
                .containsExactly(Status.FAILED, Status.BLOCKED, Status.BLOCKED);
        assertThat(text).containsOnlyOnce("Replay: ").contains("This was not checked");
    }

    @Test
    void aFaultThatNoItemClaimsIsStillShown() throws IOException {
        assertThat(feedback(REGISTER.formatted("points: {lock-freedom: 1}"), PLAIN.replace("v = to", "v = to + 1")))
                .contains("blocked", "which no order of the calls allows");
        assertThat(grade.firstProblem()).contains("Not linearizable");
    }

    @Test
    void aCallThatWaitsIsShownAsNotLockFree() throws IOException {
        feedback(
                REGISTER.formatted("points: {lock-freedom: 1}"),
                PLAIN.replace("int read", "synchronized int read").replace("void", "synchronized void"));
        assertThat(grade.firstProblem()).startsWith("Not lock-free: ");
    }

    @Test
    void aLockThatThrowsDoesNotFailForARace() throws IOException {
        feedback(
                Course.LOCK.replace("deadlock-freedom: 2", "deadlock-freedom: 2\n      race-freedom: 1"),
                Course.peterson("", "if (one) throw new IllegalStateException();"));
        assertThat(grade.lines()).map(Grade.Line::status).containsExactly(Status.FAILED, Status.FAILED, Status.BLOCKED);
    }

    @Test
    void initialisingAClassIsOneStepAndShowsNothingOfHeddles() throws IOException {
        Course.write(
                folder.resolve("tests/T.java"),
                "public class T { @dev.heddle.Operation public int next() { return R.next(); } }");
        String assignment =
                "{format: 1, name: R, class: R, tests: tests, checks: [{name: R, test: T, scenarios: 4, points: 1}]}";
        String counter =
                "class R { enum Unused { B } enum E { A } static volatile E e = E.A; static int[] n = {0}; static synchronized int next() { e = E.A; return n[0]++; } }";
        assertThat(feedback(assignment, counter)).contains("1 of 1").doesNotContain("Warning");
        assertThat(grade.toString()).doesNotContainIgnoringCase("heddle");
        assertThat(feedback(assignment, counter.replace("synchronized", "")))
                .contains("The schedule", "write R.e = A")
                .doesNotContainIgnoringCase("heddle")
                .doesNotContain("started");
    }

    @Test
    void whatStandsInForTheJdkGoesByItsName() throws IOException {
        assertThat(feedback(
                        Course.LOCK,
                        Course.peterson("", "Thread.currentThread().setPriority(3); if (me >= 0) return;")))
                .contains("write JDK#1.priority = 3")
                .doesNotContain("ThreadSettings");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "R(int n) { new java.io.File(\"a\").exists(); }",
                "R(int n) {} static { new java.io.File(\"a\").exists(); }"
            })
    void aStackShowsNothingOfHeddles(String members) throws IOException {
        assertThat(feedback(REGISTER.formatted("capacity: 2, points: 1"), PLAIN.replace("int v;", "int v; " + members)))
                .contains("File.exists", "Mine.java:1")
                .doesNotContainIgnoringCase("heddle");
    }
}
