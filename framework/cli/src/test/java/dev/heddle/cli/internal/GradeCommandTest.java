package dev.heddle.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.grader.internal.output.JsonReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GradeCommandTest {
    private static final Path KIT = Path.of("../../examples/course-kit").toAbsolutePath();

    @TempDir
    Path folder;

    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final ByteArrayOutputStream err = new ByteArrayOutputStream();

    private int grade(Object... words) {
        out.reset();
        List<String> all = new ArrayList<>(
                List.of("grade", "--out", folder.resolve("grades").toString()));
        Arrays.stream(words).forEach(word -> all.add(word.toString()));
        return Main.run(
                all,
                new Console(
                        new PrintStream(out, true, StandardCharsets.UTF_8),
                        new PrintStream(err, true, StandardCharsets.UTF_8)));
    }

    @Test
    void theExitCodeAndTheJsonFollowTheWorstSubmission() throws IOException {
        Path lock = KIT.resolve("lock");
        Path right = lock.resolve("submissions/right");
        assertThat(grade(lock, right)).isEqualTo(ExitCode.HOLDS);
        assertThat(out.toString(StandardCharsets.UTF_8))
                .contains("right: 9 of 9.", "Hidden checks are worth 3 more points.");

        Path empty = Files.createDirectory(folder.resolve("empty"));
        assertThat(grade(lock, right, empty)).isEqualTo(ExitCode.VIOLATED);
        assertThat(out.toString(StandardCharsets.UTF_8))
                .contains("right: 12 of 12 (kept).", "empty: 0 of 12. There is no .java file");

        Path page = folder.resolve("class.html");
        assertThat(grade(lock, right, empty, Files.createFile(folder.resolve("late.rar")), "--json", "--html", page))
                .isEqualTo(ExitCode.UNDECIDED);
        Map<?, ?> json = JsonReader.object(out.toString(StandardCharsets.UTF_8));
        assertThat(json.get("verdict")).isEqualTo("undecided");
        assertThat(((List<?>) json.get("submissions"))
                        .stream()
                                .map(each -> (Map<?, ?>) each)
                                .map(each -> each.get("name") + " " + each.get("score") + " " + each.get("undecided")))
                .containsExactly("empty 0 0", "late.rar 0 12", "right 12 0");
        assertThat(page).content(StandardCharsets.UTF_8).contains("right: 12 of 12");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            lock                                     | at least one submission
            nowhere lock                             | does not exist
            lock nobody                              | does not exist
            lock/provided/course/ProcessLock.java lock | ProcessLock.java:1:
            lock lock/submissions --shard=3/2        | Shard 3/2 does not exist
            lock lock/assignment.yml --batch         | leave out --batch
            """)
    void misuseIsRefusedBeforeAnythingIsWritten(String words, String complaint) {
        assertThat(grade(Arrays.stream(words.split(" ", -1))
                        .map(word -> word.startsWith("--") ? word : KIT.resolve(word))
                        .toArray()))
                .isEqualTo(ExitCode.MISUSE);
        assertThat(err.toString(StandardCharsets.UTF_8)).contains(complaint);
        assertThat(folder).isEmptyDirectory();
    }
}
