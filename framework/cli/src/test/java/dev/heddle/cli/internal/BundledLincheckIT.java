package dev.heddle.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarFile;
import java.util.zip.ZipEntry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the packaged jar, since only that loads Lincheck from nested jars. */
class BundledLincheckIT {
    private static final Path JAR = Path.of("target/heddle.jar").toAbsolutePath();

    @Test
    void theJarAloneRunsLincheckAndItsCanary(@TempDir Path folder) throws IOException, InterruptedException {
        Files.writeString(
                folder.resolve("Counter.java"),
                "public class Counter { int n; @dev.heddle.Operation public synchronized int next() { return n++; } }");
        Path output = folder.resolve("output");
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process process = new ProcessBuilder(
                        java,
                        "-jar",
                        JAR.toString(),
                        "check",
                        "Counter.java",
                        "--strategy",
                        "lincheck",
                        "--scenarios",
                        "1")
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        int exitCode = process.waitFor();
        assertThat(Files.readString(output)).contains("Counter: passed", "Lincheck samples schedules");
        assertThat(exitCode).isZero();
    }

    @Test
    void usersClassesCannotSeeLincheckOrItsLibraries() throws IOException {
        try (JarFile jar = new JarFile(JAR.toFile())) {
            assertThat(jar.stream().map(ZipEntry::getName))
                    .contains("META-INF/lincheck/lincheck.jar")
                    .allMatch(name -> name.startsWith("dev/") || name.startsWith("META-INF/"));
        }
    }
}
