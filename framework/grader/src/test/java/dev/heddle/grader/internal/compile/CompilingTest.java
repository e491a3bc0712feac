package dev.heddle.grader.internal.compile;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.grader.internal.Course;
import dev.heddle.grader.internal.child.InProcess;
import dev.heddle.grader.internal.score.Grade;
import dev.heddle.grader.internal.submission.Source;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompilingTest {
    @TempDir
    Path folder;

    /** Takes paths and texts in turn. */
    private Grade grade(String assignment, String... files) throws IOException {
        List<Source> sources = new ArrayList<>();
        for (int i = 0; i < files.length; i += 2) {
            sources.add(new Source(files[i], files[i + 1]));
        }
        return InProcess.grade(Course.assignment(folder, assignment), sources, folder);
    }

    @ParameterizedTest
    @CsvSource({"course.MyLock, package hw.one;", "course.MyLock, ''", "MyLock, package hw.one;"})
    void movesAClassToTheRightPackage(String wanted, String header) throws IOException {
        String imports = header.isEmpty() ? "" : " import hw.one.Helper;";
        Grade grade = grade(
                Course.LOCK.replace("course.MyLock", wanted),
                "Мой замок (1).java",
                Course.peterson("", "Helper.help();").replace("package course;", header + imports),
                "x/Helper.java",
                header + " class Helper { static void help() {} }");
        assertThat(grade.score()).isEqualTo("6 of 6");
        assertThat(grade.notes()).singleElement().asString().contains("so it was moved");
    }

    @Test
    void leavesOutWhatTheClassDoesNotNeed() throws IOException {
        assertThat(grade(
                                Course.LOCK,
                                "MyLock.java",
                                Course.peterson(),
                                "copy/MyLock.java",
                                Course.peterson(),
                                "MyLockTest.java",
                                "package course; import org.junit.Test; class MyLockTest { MyLock lock; }",
                                "module-info.java",
                                "module homework {}",
                                "Draft.java",
                                "class {{")
                        .score())
                .isEqualTo("6 of 6");
    }

    @Test
    void aCompileErrorNamesTheStudentsFileAndLine() throws IOException {
        Grade grade = grade(
                Course.LOCK,
                "hw/MyLock.java",
                Course.peterson("", "int x = \"\";").replace("package course;", "package other;"));
        assertThat(grade.score()).isEqualTo("0 of 6");
        assertThat(grade.firstProblem()).contains("It does not compile. hw/MyLock.java:6: incompatible types");
    }

    @Test
    void aMissingClassIsAZeroButTwoVersionsAreForTheTeacher() throws IOException {
        Grade missing = grade(Course.LOCK, "Lock.java", "class Lock {}");
        assertThat(missing.score()).isEqualTo("0 of 6");
        assertThat(missing.firstProblem()).isEqualTo("There is no top-level class MyLock. The files declare Lock.");
        Grade twice = grade(
                Course.LOCK, "old/MyLock.java", Course.peterson("int old;", ""), "new/MyLock.java", Course.peterson());
        assertThat(twice.undecided()).isEqualTo(6);
    }

    @Test
    void providedSourcesReplaceTheStudentsCopy() throws IOException {
        Course.write(
                folder.resolve("given/Base.java"), "package course; public interface Base { void unlock(int me); }");
        String assignment = Course.LOCK + "interface: course.Base\nprovided: given\n";
        String changed = "package course; public interface Base { void other(); }";
        assertThat(grade(
                                assignment,
                                "Base.java",
                                changed,
                                "MyLock.java",
                                Course.peterson().replace("class MyLock", "class MyLock implements Base"))
                        .score())
                .isEqualTo("6 of 6");
        assertThat(grade(assignment, "MyLock.java", Course.peterson()).firstProblem())
                .contains("does not implement course.Base");
    }

    @Test
    void heddlesOwnObjectsAreNotOnOffer() throws IOException {
        assertThat(grade(
                                Course.LOCK,
                                "MyLock.java",
                                Course.peterson("dev.heddle.objects.locks.PetersonLock ready;", ""))
                        .firstProblem())
                .contains("does not exist");
    }

    @Test
    void aTeachersAnnotatedClassIsACheck() throws IOException {
        Course.write(folder.resolve("tests/CounterTest.java"), """
                import java.util.concurrent.atomic.*;
                public class CounterTest {
                    final Counter counter = new Counter();
                    final Object unused = new AtomicLong();
                    @dev.heddle.Operation public int next() { return counter.next(); }
                }
                """);
        String assignment =
                "{format: 1, name: C, class: Counter, tests: tests, checks: [{name: C, test: CounterTest, scenarios: 3, points: 5}]}";
        String right = "class Counter { int n; synchronized int next() { return n++; } }";
        assertThat(grade(assignment, "C.java", right).score()).isEqualTo("5 of 5");
        assertThat(grade(assignment, "C.java", right.replace("synchronized", ""))
                        .score())
                .isEqualTo("0 of 5");
        Grade unfit = grade(assignment, "C.java", right.replace("next", "increment"));
        assertThat(unfit.undecided()).isEqualTo(5);
        assertThat(unfit.lines().get(0).outcome().summary())
                .contains("CounterTest.java:5")
                .doesNotContain("@dev.heddle");
        assertThat(grade(assignment, "C.java", right + " class AtomicLong {}").firstProblem())
                .contains("would use the submission's class AtomicLong");
    }
}
