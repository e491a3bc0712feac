package dev.heddle.grader.internal.assignment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.heddle.MisuseException;
import dev.heddle.grader.internal.Course;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AssignmentFileTest {
    @TempDir
    Path folder;

    @Test
    void readsEveryPartOfTheKitsLock() {
        Assignment lock = AssignmentFile.read(Course.KIT.resolve("lock"));
        assertThat(lock.rules()).isEqualTo(new Rules(Set.of(Primitive.READ_WRITE), false, 8, Rules.UNLIMITED, 0, true));
        assertThat(lock.time()).hasMinutes(5);
        assertThat(lock.megabytes()).isEqualTo(512);
        assertThat(lock.items())
                .contains(
                        new Item(
                                "Two processes/starvation-freedom",
                                "Two processes",
                                "starvation-freedom",
                                2,
                                List.of("rules", "Two processes/mutual-exclusion"),
                                false),
                        new Item("Three processes", "Three processes", "verdict", 3, List.of("rules"), true));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void readsWhatWindowsSaves(String encoding) throws IOException {
        String text =
                "\uFEFF" + Course.LOCK.replace("name: Lock", "name: Замок").replace("\n", "\r\n");
        assertThat(AssignmentFile.read(Course.write(folder.resolve("a.yml"), text.getBytes(encoding)))
                        .name())
                .isEqualTo("Замок");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            format: 1           | format: 2                            | 1  | the only format
            format: 1           | ''                                   | 2  | "format" is missing
            name: Lock          | nmae: Lock                           | 2  | "nmae" is no key here
            name: Lock          | name: a: b                           | 2  | not YAML
            name: Lock          | name: Lock~name: Again               | 3  | given twice
            course.MyLock       | MyLock.java                          | 3  | a class name like
            class: course.MyLock| interface: course.Missing            | 3  | neither provided nor in the JDK
            checks:             | provided: nowhere~checks:            | 4  | does not exist
            checks:             | encoding: klingon~checks:            | 4  | no encoding
            checks:             | rules:~  primitives: [cas]~checks:   | 5  | Choose from [read-write, compare-and-set
            checks:             | rules:~  single_writer: true~checks: | 5  | is no key here
            checks:             | rules:~  points: 1~checks:           | 4  | forbid nothing
            checks:             | rules:~  steps: 3~checks:            | 5  | A lock waits
            checks:             | limits:~  time: 30~checks:           | 5  | a time like
            checks:             | limits:~  memory: 8m~checks:         | 5  | needs 64m
            suite: lock         | suite: heap                          | 6  | Choose from [lock
            suite: lock         | test: Missing                        | 6  | no test class Missing
            suite: lock         | suite: lock~    scenarios: 5         | 7  | is no key here
            suite: lock         | suite: lock~    processes: 99        | 7  | from 1 to 10
            suite: lock         | suite: lock~    hidden: maybe        | 7  | true or false
            exclusion: 4        | exclusion: 1.5                       | 8  | a whole number
            exclusion: 4        | exclusion: -1                        | 8  | a whole number from 0
            exclusion: 4        | exclusion: 4~      lock-freedom: 1   | 9  | does not decide "lock-freedom"
            exclusion: 4        | exclusion: 4~      fcfs: 1           | 9  | needs a doorway
            m: mutual-exclusion | m: fairness                          | 11 | Nothing called "fairness"
            """)
    void namesTheLineOfEachMistake(String right, String wrong, int line, String complaint) {
        assertThatThrownBy(() -> Course.assignment(folder, Course.LOCK.replace(right, wrong.replace('~', '\n'))))
                .isInstanceOf(MisuseException.class)
                .hasMessageContaining("assignment.yml:" + line + ": ")
                .hasMessageContaining(complaint);
    }

    @Test
    void doesNotGuessAtACodePage() throws IOException {
        Path file = Course.write(
                folder.resolve("a.yml"),
                Course.LOCK.replace("name: Lock", "name: Замок").getBytes("windows-1251"));
        assertThatThrownBy(() -> AssignmentFile.read(file)).hasMessageContaining("a.yml:2: This line is not UTF-8");
    }

    @Test
    void blamesTheTeacherForProvidedSourcesThatDoNotCompile() throws IOException {
        Course.write(folder.resolve("given/Base.java"), "class Base {\n Missing field; }");
        assertThatThrownBy(() -> Course.assignment(folder, Course.LOCK + "provided: given\n"))
                .hasMessageContaining("assignment.yml:12: ")
                .hasMessageContaining("Base.java:2: cannot find symbol");
    }

    @Test
    void refusesRulesThatNoCheckWouldEnforce() {
        assertThatThrownBy(
                        () -> Course.assignment(folder, Course.LOCK + "    strategy: stress\nrules:\n  registers: 3\n"))
                .hasMessageContaining("assignment.yml:13: Stress cannot enforce rules");
    }
}
