package dev.heddle.grader.internal.confinement;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.grader.internal.Course;
import dev.heddle.grader.internal.child.InProcess;
import dev.heddle.grader.internal.score.Grade;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The class path of a submission holds the teacher's tests, so it cannot be read. */
class ClassPathTest {
    @TempDir
    Path folder;

    private Grade lock(String first) throws IOException {
        return InProcess.grade(folder, Course.LOCK, Course.peterson("", first));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "getClass().getResourceAsStream(\"MyLock.class\").read();",
                "getClass().getResource(\"/dev/heddle/Heddle.class\").openStream().read();"
            })
    void noResourceIsRead(String read) throws IOException {
        Grade grade = lock(read);
        assertThat(grade.needsReview()).isTrue();
        assertThat(grade.toString()).contains("which graded code may not do");
    }

    @Test
    void aResourceThatIsAbsentIsNoObstacle() throws IOException {
        Grade grade = lock("if (getClass().getResourceAsStream(\"settings\") != null) throw new Error();");
        assertThat(grade.needsReview()).isFalse();
        assertThat(grade.earned()).isPositive();
    }
}
