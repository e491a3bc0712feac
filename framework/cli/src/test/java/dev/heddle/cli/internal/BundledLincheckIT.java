package dev.heddle.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarFile;
import java.util.zip.ZipEntry;
import javax.tools.ToolProvider;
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
        assertThat(run(folder, 0, "check", "Counter.java", "--strategy", "lincheck", "--scenarios", "1"))
                .contains("Counter: passed", "Lincheck samples schedules");
    }

    @Test
    void aLockBesideAnOlderKotlinGetsTheBundledOne(@TempDir Path folder) throws IOException, InterruptedException {
        Files.writeString(
                folder.resolve("KotlinVersion.java"),
                "package kotlin; public class KotlinVersion { public static final KotlinVersion CURRENT = new KotlinVersion();"
                        + " public boolean isAtLeast(int major, int minor) { return false; } }");
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                null,
                                "-d",
                                folder.toString(),
                                folder.resolve("KotlinVersion.java").toString()))
                .isZero();
        Files.writeString(folder.resolve("Open.java"), "public class Open { void lock() {} void unlock() {} }");
        assertThat(run(folder, 1, "lock", "Open.java", "--strategy", "lincheck"))
                .contains("No mutual exclusion");
    }

    /** Runs the jar in a folder, expects an exit code, and gives the output. */
    private static String run(Path folder, int exitCode, String... arguments) throws IOException, InterruptedException {
        Path output = folder.resolve("output");
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString(), "-jar", JAR.toString()));
        command.addAll(List.of(arguments));
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        int code = process.waitFor();
        String text = Files.readString(output);
        assertThat(code).as(text).isEqualTo(exitCode);
        return text;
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
