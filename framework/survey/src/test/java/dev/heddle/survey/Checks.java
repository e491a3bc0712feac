package dev.heddle.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.heddle.Heddle;
import dev.heddle.Result;
import dev.heddle.Verdict;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.DynamicTest;

/** What the tests of this package expect of a check. Each shows the report when it fails. */
final class Checks {
    private Checks() {}

    static void verified(Result result) {
        assertEquals(Verdict.VERIFIED, result.verdict(), result.report());
    }

    static void holds(Result result) {
        assertTrue(result.verdict().holds(), result.report());
    }

    static void violated(Result result, String kind, String... phrases) {
        assertEquals(Verdict.VIOLATED, result.verdict(), result.report());
        assertEquals(kind, result.violation().orElseThrow().kind(), result.report());
        mentions(result, phrases);
    }

    static void undecided(Result result, String... phrases) {
        assertEquals(Verdict.UNDECIDED, result.verdict(), result.report());
        mentions(result, phrases);
    }

    private static void mentions(Result result, String... phrases) {
        for (String phrase : phrases) {
            assertThat(result.report()).containsIgnoringWhitespaces(phrase);
        }
    }

    /** The code gives the same text in the machine as on the host. */
    static DynamicTest sameAsHost(String name, Program program) {
        return dynamicTest(name, () -> {
            // The machine goes first, so that it meets the JDK's caches as a new JVM has them.
            Result result = Heddle.explore(() -> {
                        throw new AssertionError("<" + resultOf(program) + ">");
                    })
                    .run();
            assertEquals(Verdict.VIOLATED, result.verdict(), result.report());
            assertThat(result.violation().orElseThrow().message())
                    .as(result.report())
                    .contains("<" + program.run() + ">");
        });
    }

    private static Object resultOf(Program program) {
        try {
            return program.run();
        } catch (Throwable e) {
            throw new AssertionError("no result", e);
        }
    }

    /** The class of what the code throws. */
    static String thrown(Program program) {
        try {
            return "returned " + program.run();
        } catch (Throwable e) {
            return e.getClass().getName();
        }
    }

    static void inParallel(Runnable... tasks) throws InterruptedException {
        List<Thread> threads = new ArrayList<>();
        for (Runnable task : tasks) {
            Thread thread = new Thread(task);
            threads.add(thread);
            thread.start();
        }
        for (Thread thread : threads) {
            thread.join();
        }
    }

    interface Program {
        Object run() throws Throwable;
    }
}
