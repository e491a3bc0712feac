package dev.heddle.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.history.HistoryChecker;
import dev.heddle.history.Specs;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPOutputStream;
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
    void pairsAreCheckedKeyByKeyAndTheReportNamesKeyAndProcess() throws IOException {
        String pairs = file("history.txt", """
                :ann :invoke :write [0 1]
                :ann :ok :write [0 1]
                :bob :invoke :read [1 nil]
                :bob :ok :read [1 nil]
                :bob :invoke :read [0 nil]
                :bob :ok :read [0 nil]
                """);
        Ended ended = history(pairs, "--model", "cas-register");
        assertThat(ended.code()).isEqualTo(1);
        assertThat(ended.out())
                .contains(
                        "read(0): null  [thread 1, line 5]",
                        "on key 0",
                        "Checked 2 keys one by one: 1 verified, 1 violated",
                        "Thread 1 is the process :bob.",
                        "Knossos");
        assertThat(history(pairs, "--model", "cas-register", "--json").out()).contains("\"keys\": 2", "\"key\": \"0\"");
        assertThat(history(pairs, "--model", "cas-register", "--keys", "none").out())
                .contains("read(): [1, null]");
        assertThat(history(pairs, "--model", "cas-register", "--keys", "all").code())
                .isEqualTo(2);
    }

    @Test
    void aKeyThatIsUndecidedKeepsTheFileFromBeingVerified() throws IOException {
        String pairs = file(
                "pairs.txt",
                "0 :invoke :read [:easy nil]\n0 :ok :read [:easy nil]\n"
                        + "0 :invoke :write [:hard 1]\n0 :ok :write [:hard 1]\n".repeat(50));
        Ended ended = history(pairs, "--model", "register", "--budget", "10");
        assertThat(ended.code()).isEqualTo(3);
        assertThat(ended.out()).contains("On key :hard", "1 verified, 0 violated, 1 undecided");
    }

    @Test
    void aFolderStandsForItsHistoriesAndARunOfJepsenForOne() throws IOException {
        Files.createDirectories(folder.resolve("store/run"));
        register("store/run/history.txt", 1);
        register("store/run/jepsen.log", 1);
        file("store/run/results.edn", "{:valid? true}");
        file("store/plot.png", "");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(folder.resolve("store/bad.log.gz")))) {
            Files.copy(Path.of(register("bad.log", 2)), out);
        }
        Ended ended = history(folder.resolve("store").toString(), "--model", "register");
        assertThat(ended.code()).isEqualTo(1);
        assertThat(ended.out())
                .contains(
                        "bad.log.gz: violated",
                        "history.txt: verified",
                        "2 files: 1 verified, 1 violated",
                        "Passed over 3 other items",
                        "plot.png");
    }

    @Test
    void aFolderWithoutHistoriesIsAnError() throws IOException {
        file("notes.md", "");
        Ended ended = history(folder.toString(), "--model", "register", "--json");
        assertThat(ended.code()).isEqualTo(2);
        assertThat(ended.out()).startsWith("{\"verdict\": \"undecided\"").contains("the folder has no file");
    }

    @Test
    void aDashIsStandardInput() throws IOException {
        InputStream before = System.in;
        try (InputStream in = Files.newInputStream(Path.of(register("bad.log", 2)))) {
            System.setIn(in);
            assertThat(history("-", "--model", "register").out()).startsWith("-: violated");
            assertThat(history("-", "-", "--model", "register").err()).contains("only once");
        } finally {
            System.setIn(before);
        }
    }

    @Test
    void aFileWithNothingToCheckGetsAWarningInEveryReport() throws IOException {
        String failed = file("failed.txt", "0 :invoke :write 1\n0 :fail :write 1\n");
        Path page = folder.resolve("page.html");
        assertThat(history(failed, "--model", "register", "--html", page.toString())
                        .out())
                .contains("Warning: The file has no calls");
        assertThat(Files.readString(page)).contains("The file has no calls");
        assertThat(history(file("open.txt", "0 :invoke :write 1\n"), "--model", "register", "--json")
                        .out())
                .contains("\"warnings\": [\"No call in the file finished");
        assertThat(history(register("good.log", 1), "--model", "register").out())
                .doesNotContain("Warning");
    }

    @Test
    void progressSaysHowFarTheWorkHasGot() throws IOException {
        String pairs = file("pairs.txt", "0 :invoke :read [1 nil]\n0 :ok :read [1 nil]\n".repeat(5_000));
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        try (HistoryProgress progress =
                new HistoryProgress("pairs.txt", new PrintStream(err, true, StandardCharsets.UTF_8), false)) {
            progress.show();
            HistoryChecker.of(Specs.register()).checkFile(Path.of(pairs));
            progress.show();
        }
        assertThat(err.toString(StandardCharsets.UTF_8))
                .contains("heddle: pairs.txt: ", "read 0 MB", "checking 5,000 calls, 1 of 1 key done, 4,096 steps");
    }

    @Test
    void aSequentialClassSaysWhatItsMethodsTakeAndReturn() throws IOException {
        String model = file("Account.java", """
                public class Account {
                    private int balance;
                    void deposit(int amount, int fee) { balance += amount - fee; }
                    int withdraw(int amount) { return balance -= amount; }
                    int read() { return balance; }
                }
                """);
        String deposit = "0 :invoke :deposit [9 1]\n0 :ok :deposit [9 1]\n";
        Ended ended = history(
                file("echo.txt", deposit + "0 :invoke :withdraw 4\n0 :ok :withdraw 4\n"),
                file("wrong.txt", deposit + "0 :invoke :withdraw 3\n0 :ok :withdraw 3\n"),
                file(
                        "keys.txt",
                        "0 :invoke :deposit [7 [9 1]]\n0 :ok :deposit [7 [9 1]]\n0 :invoke :read [8 nil]\n0 :ok :read [8 0]\n"),
                "--model",
                model);
        assertThat(ended.out())
                .contains("echo.txt: verified", "wrong.txt: violated", "keys.txt: verified", "Checked 2 keys");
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
