package dev.heddle.grader.internal.compile;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.grader.internal.Course;
import dev.heddle.grader.internal.assignment.Assignment;
import dev.heddle.grader.internal.child.InProcess;
import dev.heddle.grader.internal.score.Grade;
import dev.heddle.grader.internal.score.Status;
import dev.heddle.grader.internal.submission.Source;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** With a real compiler, which the build puts in a folder. Each run of it takes seconds, so each test asks much. */
class KotlinIT {
    private static final String KOTLIN = "kotlin: '" + Path.of("target/kotlin").toAbsolutePath() + "'\n";

    @TempDir
    Path folder;

    @Test
    void aMixedSubmissionIsMovedCompiledAndHeldAgainstTheRules() throws IOException {
        Assignment assignment =
                Course.assignment(folder, Course.LOCK + KOTLIN + "rules: {primitives: read-write, points: 1}");
        Grade grade = InProcess.grade(
                assignment,
                List.of(
                        new Source("MyLock (1).kt", """
                                package hw
                                import kotlin.concurrent.withLock
                                class MyLock {
                                    fun lock() { guard.withLock { guard.lock() }; while (flag.up) pause(); flag.up = true }
                                    fun unlock() { flag.up = false; guard.unlock() }
                                    private val flag = Flag()
                                    companion object { val guard = java.util.concurrent.locks.ReentrantLock() }
                                }
                                """),
                        new Source("Util.kt", "package hw\nfun pause() = Thread.onSpinWait()"),
                        new Source("Flag.java", "package hw; class Flag { boolean up; MyLock owner; }"),
                        new Source("MyLockTest.kt", "package hw\nimport org.junit.Test\nclass MyLockTest")),
                folder);
        assertThat(grade.score()).as(grade.firstProblem()).isEqualTo("6 of 7");
        assertThat(grade.firstProblem()).startsWith("MyLock (1).kt:4 uses java.util.concurrent.locks");
    }

    @ParameterizedTest
    @CsvSource({"val n: Int = \"\", 0", "val n = \u201Cone\u201D, 6"})
    void aCompileErrorNamesItsLine(String member, int undecided) throws IOException {
        Grade grade = InProcess.grade(
                Course.assignment(folder, Course.LOCK + KOTLIN),
                List.of(new Source("hw/MyLock.kt", "class MyLock {\n " + member + " }")),
                folder);
        assertThat(grade.earned()).isZero();
        assertThat(grade.undecided()).isEqualTo(undecided);
        assertThat(grade.firstProblem()).startsWith("It does not compile. hw/MyLock.kt:2: ");
    }

    @Test
    void resultsMayBeDataClassesAndObjectsUnlessTheirAuthorWroteEquals() throws IOException {
        Course.write(folder.resolve("given/Door.kt"), "interface Door { fun pass(): Any }\ninternal fun first() = 0");
        Course.write(folder.resolve("tests/Checks.kt"), """
                import dev.heddle.*
                private fun of(body: (Gate) -> Any) = Heddle.test(Functions.Factory { Gate() })
                    .operation("pass", Functions.Function0<Gate> { body(it) })
                fun right(): Check<*> = of { it.pass() }
                fun wrong(): Check<*> = of { it.racy() }
                fun custom(): Check<*> = of { it.custom() }
                """);
        Assignment assignment = Course.assignment(folder, KOTLIN + """
                format: 1
                name: G
                class: Gate
                interface: Door
                provided: given
                tests: tests
                checks:
                  - {name: Right, test: ChecksKt#right, scenarios: 4, points: 1}
                  - {name: Wrong, test: ChecksKt#wrong, scenarios: 4, points: 1}
                  - {name: Custom, test: ChecksKt#custom, scenarios: 4, points: 1}
                """);
        Grade grade = InProcess.grade(assignment, List.of(new Source("Gate.kt", """
                enum class Place { FIRST, LATER }
                object Full
                data object Closed
                data class Ticket(val n: Int, val place: Place) { val unique = Any() }
                data class Lax(val n: Int) { override fun equals(other: Any?) = true }
                class Gate : Door {
                    @Volatile private var n = first()
                    @Synchronized override fun pass() = racy()
                    fun racy(): Any = when (val mine = n++) {
                        0 -> Ticket(mine, Place.entries[0])
                        1 -> Full to listOf(Closed)
                        else -> Closed
                    }
                    fun custom(): Any = Lax(n++)
                }
                """)), folder);
        assertThat(grade.lines())
                .as(grade.toString())
                .map(Grade.Line::status)
                .containsExactly(Status.PASSED, Status.FAILED, Status.UNDECIDED);
        assertThat(grade.lines().get(1).outcome().summary()).contains("Ticket[n=0, place=FIRST]", "(Full, [Closed])");
    }

    @Test
    void anInlineFunctionCannotCarrySubmittedCodeIntoATest() throws IOException {
        Course.write(
                folder.resolve("tests/T.kt"),
                "class T { val gate = Gate()\n @dev.heddle.Operation fun pass() = gate.pass() }");
        Grade grade = InProcess.grade(
                Course.assignment(
                        folder,
                        KOTLIN
                                + "format: 1\nname: G\nclass: Gate\ntests: tests\nchecks: [{name: G, test: T, points: 1}]"),
                List.of(new Source("Gate.kt", "class Gate { inline fun pass() = 1 }")),
                folder);
        assertThat(grade.undecided()).isEqualTo(1);
        assertThat(grade.firstProblem()).contains("inline function");
    }
}
