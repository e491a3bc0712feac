package dev.heddle.grader.internal.assembly;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.grader.internal.Course;
import dev.heddle.grader.internal.child.InProcess;
import dev.heddle.grader.internal.score.Grade;
import dev.heddle.grader.internal.submission.RejectedException;
import dev.heddle.grader.internal.submission.SourceReader;
import dev.heddle.grader.internal.submission.Submission;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A zero is final only where the grader has read everything, and the fault is plainly the student's. */
class ReviewTest {
    private static final String OPEN = "0 of 6, with 6 undecided: NEEDS REVIEW";

    @TempDir
    Path folder;

    private Grade grade(Map<String, ?> files) throws IOException, RejectedException {
        Path zip = Course.write(folder.resolve("work.zip"), Course.zip(files));
        return InProcess.grade(
                Course.assignment(folder, Course.LOCK),
                SourceReader.read(Submission.of("student", zip), StandardCharsets.UTF_8),
                folder);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            true  | @net.jcip.annotations.GuardedBy("this") int n; | ''
            true  | Flag flag;                                     | ''
            true  | ''                                             | ThreadID.get();
            true  | int\u00a0n;                                    | ''
            false | ''                                             | me++
            false | ''                                             | int n = "";
            false | ''                                             | missing = 1;
            false | ''                                             | me = LIMIT;
            false | ''                                             | missing();
            """)
    void aCompileErrorIsFinalUnlessItMayComeOfTheSetting(boolean review, String members, String first)
            throws Exception {
        Grade grade = grade(Map.of("MyLock.java", Course.peterson(members, first), "report.pdf", ""));
        assertThat(grade.firstProblem()).startsWith("It does not compile");
        assertThat(grade.score()).isEqualTo(review ? OPEN : "0 of 6");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            MyLock.scala | class MyLock                          | does not read work.zip/MyLock.scala
            MyLock.kt    | class MyLock                          | names no compiler
            MyLock.java  | {\\rtf1 class MyLock {} }             | It does not compile
            Main.java    | class Main { static class MyLock {} } | no top-level class MyLock
            Main.java    | class Mylock2 {}                      | no top-level class MyLock
            Main.java    | class \uFF2D\uFF59Lock {}             | no top-level class MyLock
            more.zip     | damaged                               | The zip cannot be read
            MyLock.java  | ''                                    | no top-level class MyLock
            """)
    void aClassThatMayBeThereAfterAllIsForTheTeacher(String file, String text, String reason) throws Exception {
        Grade grade = grade(Map.of("Other.java", "class Other {}", file, text));
        assertThat(grade.score()).isEqualTo(OPEN);
        assertThat(grade.firstProblem()).contains(reason);
    }

    @ParameterizedTest
    @ValueSource(strings = {"solution.rar", "damaged.zip"})
    void besideAnUnopenedArchivePointsAreWonButNotLost(String archive) throws Exception {
        assertThat(grade(Map.of("MyLock.java", Course.peterson(), archive, "?")).score())
                .isEqualTo("6 of 6");
        Grade stub = grade(Map.of("MyLock.java", Course.peterson("", "if (me >= 0) return;"), archive, "?"));
        assertThat(stub.score()).isEqualTo(OPEN);
        assertThat(stub.firstProblem()).contains(archive);
    }

    @Test
    void twoVersionsOfAHelperOrOneInEachLanguageAreForTheTeacher() throws Exception {
        String lock = Course.peterson("Flag flag;", "");
        String flag = "package course; class Flag {}";
        assertThat(grade(Map.of("MyLock.java", lock, "Flag.java", flag, "Flag-1.java", flag + "//"))
                        .score())
                .isEqualTo(OPEN);
        assertThat(grade(Map.of("MyLock.java", lock, "Flag.java", flag, "MyLock.kt", "class MyLock"))
                        .score())
                .isEqualTo(OPEN);
        assertThat(grade(Map.of("MyLock.java", lock, "Flag.java", flag, "Demo.kt", "fun main() {}"))
                        .score())
                .isEqualTo("6 of 6");
    }
}
