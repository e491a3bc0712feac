package dev.heddle.survey;

import static dev.heddle.survey.Checks.undecided;
import static dev.heddle.survey.Checks.verified;
import static dev.heddle.survey.Checks.violated;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.heddle.Functions;
import dev.heddle.Heddle;
import dev.heddle.ObjectCheck;
import dev.heddle.Result;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntSupplier;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** What the machine cannot run is undecided, and the line that the report suggests gets past it. */
class EscapeTest {
    private static final Pattern SUGGESTION = Pattern.compile("\\.ignore\\(\"([^\"]+)\"\\)");

    @TempDir
    Path folder;

    static class Audit {
        Audit() {
            throw new AssertionError("only mocks of this are made");
        }

        void record() {
            throw new AssertionError("only mocks of this are called");
        }
    }

    private static native void beep();

    private static void save(String file) throws IOException {
        try (OutputStream out = new FileOutputStream(file)) {
            out.write(1);
        }
    }

    @Test
    @SuppressWarnings("DirectInvocationOnMock") // The call stands for one in the code under test.
    void aMockThatHasResultsIsNotToBeIgnored() {
        IntSupplier mocked = org.mockito.Mockito.mock(IntSupplier.class);
        Result stopped = Heddle.test(AtomicInteger::new)
                .operation("add", counter -> counter.addAndGet(mocked.getAsInt()))
                .run();
        undecided(stopped, "Write a small class in place of the mock");
    }

    @TestFactory
    @SuppressWarnings("DirectInvocationOnMock") // The call stands for one in the code under test.
    Stream<DynamicTest> theSuggestedLineWorks() {
        String file = folder.resolve("never written").toString();
        Audit mockedClass = org.mockito.Mockito.mock(Audit.class);
        Runnable mockedInterface = org.mockito.Mockito.mock(Runnable.class);
        Map<String, Functions.Block> obstacles = new TreeMap<>(Map.of(
                "a native method", () -> beep(),
                "a library call", () -> Files.writeString(Path.of(file), "text"),
                "a constructor", () -> save(file),
                "a mock of a class", () -> mockedClass.record(),
                "a mock of an interface", () -> mockedInterface.run()));
        return obstacles.entrySet().stream()
                .map(obstacle -> dynamicTest(obstacle.getKey(), () -> {
                    Result stopped = counter(obstacle.getValue(), AtomicInteger::incrementAndGet)
                            .run();
                    undecided(stopped, "EscapeTest.java:");
                    Matcher suggestion = SUGGESTION.matcher(stopped.report());
                    assertTrue(suggestion.find(), stopped.report());
                    verified(counter(obstacle.getValue(), AtomicInteger::incrementAndGet)
                            .ignore(suggestion.group(1))
                            .scenarios(3)
                            .run());
                    violated(
                            counter(obstacle.getValue(), EscapeTest::racyIncrement)
                                    .ignore(suggestion.group(1))
                                    .run(),
                            "not-linearizable");
                    assertThat(folder).isEmptyDirectory();
                }));
    }

    @Test
    void theBlockItselfIsNeverSuggested() {
        Result result = Heddle.explore(() -> assertTrue(new File("absent").length() == 0))
                .run();
        undecided(result);
        assertThat(result.report()).doesNotContainPattern(SUGGESTION);
    }

    @Test
    void anAtomicMethodIsOneStep() {
        ObjectCheck<AtomicInteger> check =
                counter(() -> {}, EscapeTest::racyIncrement).scenarios(5);
        violated(check.run(), "not-linearizable");
        verified(check.atomic(EscapeTest.class.getName() + "#racyIncrement").run());
    }

    private static int racyIncrement(AtomicInteger counter) {
        int next = counter.get() + 1;
        counter.set(next);
        return next;
    }

    private static ObjectCheck<AtomicInteger> counter(Functions.Block first, ToIntFunction<AtomicInteger> increment) {
        return Heddle.test(AtomicInteger::new).operation("increment", counter -> {
            first.run();
            return increment.applyAsInt(counter);
        });
    }
}
