package dev.heddle.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HistoryCommandTest {
    private record Ended(int code, String out, String err) {}

    @TempDir
    Path folder;

    private static Ended history(String... words) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        List<String> all = new ArrayList<>(List.of("history"));
        all.addAll(List.of(words));
        int code = Main.run(
                all,
                new Console(
                        new PrintStream(out, true, StandardCharsets.UTF_8),
                        new PrintStream(err, true, StandardCharsets.UTF_8)));
        return new Ended(code, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
    }

    private String file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text).toString();
    }

    /** A write of 1, and after it a read. */
    private String register(String name, int read) throws IOException {
        return file(name, """
                INFO  jepsen.core - Worker 0 starting
                INFO  jepsen.util - 0 :invoke :write 1
                INFO  jepsen.util - 0 :ok :write 1
                INFO  jepsen.util - 1 :invoke :read nil
                INFO  jepsen.util - 1 :ok :read\s""" + read + "\n");
    }

    @Test
    void eachFileGetsAVerdictAndTheWorstDecides() throws IOException {
        String good = register("good.log", 1);
        String bad = register("bad.log", 2);

        Ended one = history(good, "--model", "cas-register");
        assertThat(one.code()).isZero();
        assertThat(one.out()).contains("good.log: verified", "Skipped 1 line");

        Ended both = history(good, bad, "--model", "cas-register", "--json");
        assertThat(both.code()).isEqualTo(1);
        assertThat(both.out())
                .startsWith("{\"verdict\": \"violated\"")
                .contains(
                        "good.log\", \"verdict\": \"verified\"",
                        "\"skippedLines\": 1",
                        "\"line\": 4",
                        "\"possible\": [\"1\"]")
                .hasLineCount(1);
    }

    @Test
    void anUnknownOperationNamesItsFileAndLine() throws IOException {
        Ended ended = history(register("good.log", 1), "--model", "queue");
        assertThat(ended.code()).isEqualTo(2);
        assertThat(ended.err()).contains("good.log: line 2", "write");
    }

    @Test
    void anUnreadableFileIsNeverGreenAndTheOthersAreChecked() throws IOException {
        Ended ended = history("missing.log", register("good.log", 1), "--model", "register", "--json");
        assertThat(ended.code()).isEqualTo(2);
        assertThat(ended.out()).startsWith("{\"verdict\": \"undecided\"").contains("no such file", "\"verified\"");
    }

    @Test
    void aMissingOrUnknownModelListsTheModels() throws IOException {
        String good = register("good.log", 1);
        assertThat(List.of(history(good), history(good, "--model", "registr")))
                .allMatch(ended -> ended.code() == 2 && ended.err().contains("cas-register"));
    }

    @Test
    void aSpentBudgetIsUndecided() throws IOException {
        String writes = file(
                "writes.log",
                "INFO  jepsen.util - 0 :invoke :write 1\nINFO  jepsen.util - 0 :ok :write 1\n".repeat(50));
        assertThat(history(writes, "--model", "register").code()).isZero();
        assertThat(history(writes, "--model", "register", "--budget", "1").code())
                .isEqualTo(3);
    }

    @Test
    void aSequentialClassInASourceFileIsAModel() throws IOException {
        String model = file("Cell.java", """
                public class Cell {
                    private long value;
                    void write(long next) { value = next; }
                    long read() { return value; }
                }
                """);
        String page = folder.resolve("page.html").toString();
        Ended ended = history(register("good.log", 1), register("bad.log", 2), "--model", model, "--html", page);
        assertThat(ended.out()).contains("good.log: verified", "bad.log: violated", "2 files: 1 verified, 1 violated");
        assertThat(Files.readString(Path.of(page))).contains("good.log", "bad.log");

        Ended unknown = history(register("good.log", 1), "--model", "java.util.ArrayDeque");
        assertThat(unknown.code()).isEqualTo(2);
        assertThat(unknown.err()).contains("line 2", "has no method");
    }
}
