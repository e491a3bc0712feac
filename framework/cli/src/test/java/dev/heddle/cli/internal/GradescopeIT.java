package dev.heddle.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.grader.internal.output.JsonReader;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The course kit's scripts, with the real jar. */
class GradescopeIT {
    private static final Path KIT = Path.of("../../examples/course-kit").toAbsolutePath();

    @TempDir
    Path folder;

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void theKitsGradescopeScriptsYieldResults() throws Exception {
        Files.createDirectories(folder.resolve("results"));
        Files.copy(
                KIT.resolve("queue/submissions/lagging-tail/LockFreeQueue.java"),
                Files.createDirectory(folder.resolve("submission")).resolve("LockFreeQueue.java"));
        Path source = Files.createDirectory(folder.resolve("source"));
        run(
                folder,
                "bash",
                KIT.resolve("gradescope/package"),
                KIT.resolve("queue"),
                Path.of("target/heddle.jar").toAbsolutePath(),
                "autograder.zip");
        run(source, "bash", "-c", "jar xf ../autograder.zip && bash run_autograder");
        assertThat(source.resolve("submissions")).doesNotExist();
        assertThat(JsonReader.object(Files.readString(folder.resolve("results/results.json")))
                        .get("score"))
                .isEqualTo(8);
    }

    private void run(Path directory, Object... words) throws IOException, InterruptedException {
        ProcessBuilder builder =
                new ProcessBuilder(Arrays.stream(words).map(String::valueOf).toList());
        builder.environment().put("AUTOGRADER", folder.toString());
        builder.environment()
                .put(
                        "PATH",
                        Path.of(System.getProperty("java.home"), "bin") + File.pathSeparator + System.getenv("PATH"));
        Process process =
                builder.directory(directory.toFile()).redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
    }
}
