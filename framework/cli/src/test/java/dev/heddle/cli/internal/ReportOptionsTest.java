package dev.heddle.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Operation;
import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class ReportOptionsTest {
    private static final String LOCK = """
            public class Naive {
                private volatile boolean taken;
                public void lock() { while (taken) {} taken = true; } // too late
                public void unlock() { taken = false; }
            }
            """;

    static class Sum {
        private final AtomicInteger sum = new AtomicInteger();

        @Operation
        int add(int amount) {
            int seen;
            do {
                seen = sum.get();
            } while (!sum.compareAndSet(seen, seen + amount));
            return seen;
        }
    }

    @TempDir
    Path folder;

    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final ByteArrayOutputStream err = new ByteArrayOutputStream();

    private int lock(String... options) throws IOException {
        out.reset();
        Path source = Files.writeString(folder.resolve("Naive.java"), LOCK);
        List<String> words = new ArrayList<>(List.of("lock", source.toString()));
        words.addAll(List.of(options));
        return Main.run(words, new Console(new PrintStream(out, true, UTF_8), new PrintStream(err, true, UTF_8)));
    }

    @Test
    void thePageHoldsTheSourceAndLeavesTheJsonAlone() throws IOException {
        Path page = folder.resolve("new/folder/page.html");
        assertThat(lock("--json", "--html", page.toString())).isEqualTo(ExitCode.VIOLATED);
        assertThat(out.toString(UTF_8)).startsWith("{\"verdict\": \"violated\"").hasLineCount(1);
        assertThat(Files.readString(page)).contains("No mutual exclusion", "// too late");
    }

    @Test
    void aPageNeverReplacesAFolderOrAnInput() throws IOException {
        for (Path target : List.of(folder, folder.resolve("Naive.java"), folder.resolve("Naive.java/page.html"))) {
            assertThat(lock("--html", target.toString())).isEqualTo(ExitCode.MISUSE);
            assertThat(out.toString(UTF_8)).isEmpty();
            assertThat(folder.resolve("Naive.java")).hasContent(LOCK);
        }
    }

    @Test
    void aTokenReplaysWithoutTheOptionsThatFoundIt() throws IOException {
        lock("--processes", "3", "--require", "starvation-freedom");
        String token = out.toString(UTF_8).replaceAll("(?s).*?To see it, replay (\\S+).*", "$1");
        assertThat(lock("--replay", token)).isEqualTo(ExitCode.VIOLATED);
        assertThat(out.toString(UTF_8)).contains("Starvation", "3 processes", "This is the schedule");
    }

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "There a process is destroyed without a signal")
    void aSignalStopsTheSearchWhichSaysHowFarItGot() throws IOException, InterruptedException {
        Path json = folder.resolve("out.json");
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Dheddle.progress=terminal",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "check",
                        Sum.class.getName(),
                        "--threads=3",
                        "--calls=2",
                        "--scenarios=1000000000",
                        "--json")
                .redirectOutput(json.toFile())
                .start();
        try (BufferedReader progress = process.errorReader(UTF_8)) {
            assertThat(progress.lines().anyMatch(line -> line.contains("a second")))
                    .isTrue();
            process.toHandle().destroy();
            assertThat(process.waitFor()).isEqualTo(143);
        } finally {
            process.destroyForcibly();
        }
        assertThat(Files.readString(json))
                .startsWith("{\"verdict\": \"undecided\"")
                .contains("interrupted after")
                .hasLineCount(1);
    }
}
