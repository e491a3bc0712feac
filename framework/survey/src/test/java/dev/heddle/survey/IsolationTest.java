package dev.heddle.survey;

import static dev.heddle.survey.Checks.inParallel;
import static dev.heddle.survey.Checks.violated;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.heddle.Heddle;
import dev.heddle.Result;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;

/** Checks touch neither each other nor the host, and give the same report in any JVM. */
class IsolationTest {
    private static int counter;

    /** Its report would show any identity hash, clock, random draw or thread name that came from the host. */
    static Result check() {
        return Heddle.explore(() -> {
                    inParallel(() -> counter++, () -> counter++);
                    String world = List.of(
                                    new Object().hashCode(),
                                    System.nanoTime(),
                                    UUID.randomUUID(),
                                    new Random().nextLong(),
                                    Set.of("a", "b", "c", "d"),
                                    Executors.defaultThreadFactory()
                                            .newThread(() -> {})
                                            .getName(),
                                    Runtime.getRuntime().availableProcessors(),
                                    ForkJoinPool.getCommonPoolParallelism())
                            .toString();
                    assertEquals(2, counter, world);
                })
                .seed(7)
                .run();
    }

    /** Checks in a JVM of its own. */
    public static void main(String[] arguments) {
        System.out.print(check().report());
    }

    @Test
    void checksRunSideBySide() throws Exception {
        Result alone = check();
        violated(alone, "exception", "expected: <2> but was: <1>");
        ExecutorService pool = Executors.newFixedThreadPool(4);
        try {
            for (Future<Result> result :
                    pool.invokeAll(Collections.<Callable<Result>>nCopies(8, IsolationTest::check))) {
                assertEquals(alone.report(), result.get().report());
            }
        } finally {
            pool.shutdown();
        }
        assertEquals(0, counter);
    }

    @Test
    void anotherJvmUnderJaCoCoAndWithOtherProcessorsGivesTheSameReportAndNoWarning() throws Exception {
        Path agent = Path.of(org.jacoco
                .agent
                .rt
                .RT
                .class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-javaagent:" + agent
                                + "=output=none,includes=dev.heddle.survey.*:dev.heddle.vm.internal.standins.*",
                        "-XX:ActiveProcessorCount=7",
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        IsolationTest.class.getName())
                .redirectErrorStream(true)
                .start();
        assertEquals(check().report(), new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8));
        assertEquals(0, process.waitFor());
    }
}
