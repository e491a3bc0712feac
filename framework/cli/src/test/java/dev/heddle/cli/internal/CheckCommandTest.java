package dev.heddle.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Invariant;
import dev.heddle.Operation;
import dev.heddle.Range;
import dev.heddle.ThreadIndex;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckCommandTest {
    static class Stack {
        private final ArrayDeque<Integer> elements = new ArrayDeque<>();

        @Operation
        synchronized void push(@Range(from = 1, to = 3) int value) {
            elements.push(value);
        }

        @Operation
        synchronized Integer pop() {
            return elements.poll();
        }

        @Invariant
        boolean inRange() {
            return elements.stream().allMatch(value -> value >= 1 && value <= 3);
        }
    }

    static class OwnCells {
        private final int[] cells = new int[2];

        @Operation
        int bump(@ThreadIndex int thread) {
            return ++cells[thread];
        }
    }

    static class OnDisk {
        @Operation
        boolean exists() {
            return new File("anything").exists();
        }
    }

    private record Ran(int code, String out, String err) {}

    private static Ran run(String... words) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int code = Main.run(
                List.of(words),
                new Console(
                        new PrintStream(out, true, StandardCharsets.UTF_8),
                        new PrintStream(err, true, StandardCharsets.UTF_8)));
        return new Ran(code, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
    }

    private static Ran check(Class<?> type, String... flags) {
        List<String> words = new ArrayList<>(List.of("check", type.getName(), "--scenarios", "20"));
        words.addAll(List.of(flags));
        return run(words.toArray(new String[0]));
    }

    static class Gauge {
        private int level;

        @Operation
        synchronized void raise() {
            level++;
        }

        @Operation
        int level() {
            return level;
        }
    }

    @Test
    void theMemoryFlagTurnsAWarningIntoAViolation() {
        assertThat(check(Gauge.class).code()).isZero();
        assertThat(check(Gauge.class, "--memory", "java").out()).contains("violated", "is stale");
        assertThat(check(Gauge.class, "--memory", "weak").code()).isEqualTo(2);
    }

    @Test
    void theSampleFlagTakesRunsOrATime() {
        assertThat(check(Stack.class, "--sample", "3").out()).contains("passed.", "60 runs");
        assertThat(check(Stack.class, "--sample", "200ms").out()).contains("passed.");
        assertThat(check(Stack.class, "--sample", "often").code()).isEqualTo(2);
    }

    static class Impatient {
        private final Semaphore permit = new Semaphore(1);

        @Operation
        boolean use() throws InterruptedException {
            boolean has = permit.tryAcquire(5, TimeUnit.SECONDS);
            permit.release(has ? 1 : 0);
            return has;
        }
    }

    @Test
    void theFlagThatAFailureByTimeOutNamesHoldsItBack() {
        assertThat(check(Impatient.class).out()).contains("violated", "--long-timeouts");
        assertThat(check(Impatient.class, "--long-timeouts", "5s").out()).contains("passed.");
    }

    @Test
    void aPackageOfJcstressTestsGetsItsWorstVerdict() {
        Ran ran = run("check", "dev.heddle.cli.internal.litmus.*", "--class-path", "target/test-classes", "--json");
        assertThat(ran.code()).isEqualTo(1);
        assertThat(ran.out()).contains("Plain\"", "Ordered\"", "\"verified\"", "\"outcomes\"");
        assertThat(run("check", "absent.*", "--class-path", "target/test-classes")
                        .err())
                .contains("no class with @JCStressTest");
    }

    @Test
    void helpTakesACommandAndThereIsAVersion() {
        assertThat(run("help", "lock")).isEqualTo(run("lock", "--help"));
        assertThat(run("help", "lok").err()).contains("There is no command \"lok\"");
        assertThat(run("--version").out()).startsWith("heddle ");
    }

    /** Needs its threads to have ids. As a lock, it has a {@code tryLock} that only looks. */
    static class Ranked {
        private static final ThreadLocal<Integer> ID = new ThreadLocal<>();
        private final AtomicInteger owner = new AtomicInteger(-1);

        static void setId(int id) {
            ID.set(id);
        }

        @Operation
        boolean hasId() {
            return ID.get() >= 0;
        }

        void lock() {
            while (!owner.compareAndSet(-1, ID.get())) {
                Thread.onSpinWait();
            }
        }

        boolean tryLock() {
            return owner.get() < 0;
        }

        void unlock() {
            owner.set(-1);
        }
    }

    @Test
    void threadIdsAreNamedByAStaticMethod() {
        String ids = Ranked.class.getName() + "#setId";
        assertThat(check(Ranked.class).out()).contains("NullPointerException");
        assertThat(check(Ranked.class, "--thread-ids", ids).code()).isZero();
        assertThat(check(Ranked.class, "--thread-ids", ids + "s").err()).contains("no static method");
        assertThat(check(Ranked.class, "--thread-ids", "setId").err()).contains("ThreadID#get");
        assertThat(run("lock", Ranked.class.getName(), "--thread-ids", ids).out())
                .contains("No mutual exclusion");
        assertThat(run("lock", Ranked.class.getName(), "--thread-ids", ids, "--blocking-only")
                        .code())
                .isZero();
    }

    @Test
    void eachVerdictHasItsExitCode() {
        assertThat(check(Stack.class, "--json"))
                .matches(ran -> ran.code() == 0 && ran.out().startsWith("{\"verdict\": \"verified\""));
        assertThat(check(OwnCells.class).code()).isZero();
        assertThat(check(Stack.class, "--calls", "3", "--max-states", "2", "--scenarios=1", "--json"))
                .matches(ran -> ran.code() == 0 && ran.out().startsWith("{\"verdict\": \"passed\""));
        assertThat(check(Stack.class, "--require", "obstruction-freedom", "--json"))
                .matches(ran ->
                        ran.code() == 1 && ran.out().contains("\"violation\": {\"kind\": \"not-obstruction-free\""));
        assertThat(check(OnDisk.class, "--json"))
                .matches(ran -> ran.code() == 3 && ran.out().startsWith("{\"verdict\": \"undecided\""));
    }

    @Test
    void aSpecificationIsAReadyOneOrAClass() {
        assertThat(check(Stack.class, "--spec", "stack").code()).isZero();
        assertThat(check(Stack.class, "--spec", "java.util.LinkedList").out())
                .contains("Not linearizable", "NoSuchElementException");
    }

    @Test
    void aShapeIsUsedExactly() {
        assertThat(check(Stack.class, "--threads", "3", "--calls", "2", "--before", "1", "--after", "0")
                        .out()
                        .replace('\n', ' '))
                .contains("20 scenarios", "3 threads of 2 calls, 1 before and 0 after");
    }

    @Test
    void misuseExitsWithOneMessageAndNoStackTrace() {
        List<Ran> runs = List.of(
                run(),
                run("chekc"),
                run("check"),
                run("check", "no.Such"),
                run("check", "Missing.java"),
                check(Stack.class, "--threads", "many"),
                check(Stack.class, "--thread", "2"),
                check(Stack.class, "--time", "soon"),
                check(Stack.class, "--shard", "0/2"),
                check(Stack.class, "--require", "speed"),
                check(Stack.class, "--replay", "nonsense"),
                check(Stack.class, "--seed"),
                check(String.class));
        assertThat(runs).allSatisfy(ran -> {
            assertThat(ran.code()).isEqualTo(2);
            assertThat(ran.out()).isEmpty();
            assertThat(ran.err()).startsWith("heddle: ").doesNotContain("\tat ");
        });
        assertThat(run("check", "no.Such").err()).contains("--class-path");
    }

    @Test
    void aSourceFileIsCompiledAsPeopleSaveIt(@TempDir Path folder) throws IOException {
        String source =
                "package a.b;\r\n// caf\u00e9\r\npublic class Counter { volatile int n; @dev.heddle.Operation int next() { return ++n; } }";
        Path file = folder.resolve("Counter.java");
        for (byte[] bytes : List.of(
                ("\uFEFF" + source).getBytes(StandardCharsets.UTF_8),
                source.getBytes(StandardCharsets.UTF_16),
                source.getBytes(StandardCharsets.ISO_8859_1))) {
            Files.write(file, bytes);
            assertThat(run("check", file.toString()).out()).contains("Not linearizable", "Counter.java:3");
        }
        Files.writeString(file, "class Counter {\n int }");
        assertThat(run("check", file.toString()))
                .matches(ran -> ran.code() == 2 && ran.err().contains("Counter.java:2"));
    }

    @Test
    void theCodeUnderTestNeverReachesStandardOutputAndTheJvmSaysNothing(@TempDir Path folder) throws Exception {
        Path file = folder.resolve("Loud.java");
        Files.writeString(
                file,
                "public class Loud { static { System.out.println(\"early\"); }"
                        + " @dev.heddle.Operation int shout() { System.out.println(\"late\"); return 1; } }");
        Path output = folder.resolve("output");
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "check",
                        file.toString(),
                        "--scenarios=2",
                        "--json")
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        assertThat(process.waitFor(5, TimeUnit.MINUTES)).isTrue();
        assertThat(Files.readAllLines(output))
                .singleElement()
                .asString()
                .startsWith("{\"verdict\": \"verified\"")
                .endsWith("}");
    }

    @Test
    void theReadmeExampleFindsTheJdkDefect() {
        assertThat(run("check", "../../examples/DequeCheck.java"))
                .matches(ran -> ran.code() == 1 && ran.out().contains("ConcurrentLinkedDeque.java:"));
    }

    @Test
    void coversAnyLengthAndWritesCoverage(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(
                folder.resolve("Switch.java"),
                "public class Switch { boolean on; @dev.heddle.Operation synchronized boolean flip() { return on = !on; } }");
        Path coverage = folder.resolve("lcov.info");
        Ran ran = run(
                "check",
                file.toString(),
                "--scenarios=2",
                "--exhaustive",
                "--min-coverage",
                "100",
                "--coverage",
                coverage.toString(),
                "--json");
        assertThat(ran.code()).isZero();
        assertThat(ran.out()).contains("\"anyLength\": true", "\"branchesRun\": 2");
        assertThat(Files.readAllLines(coverage)).contains("SF:Switch.java", "BRH:2");
    }
}
