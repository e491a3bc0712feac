package dev.heddle.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.heddle.Heddle;
import dev.heddle.Scenario;
import dev.heddle.history.Call;
import dev.heddle.internal.report.Defective.Counter;
import dev.heddle.internal.report.text.Colours;
import dev.heddle.internal.report.text.TextReport;
import dev.heddle.internal.result.Counterexample;
import dev.heddle.internal.result.Failure;
import dev.heddle.internal.result.FailureKind;
import dev.heddle.internal.result.Step;
import dev.heddle.vm.internal.Action;
import dev.heddle.vm.internal.Event;
import dev.heddle.vm.internal.Frame;
import dev.heddle.vm.internal.Origin;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TextReportTest {
    private static final Frame CALLER = new Frame("Mine", "take", "Mine.java", 5, Origin.USER);
    private static final Frame LIBRARY = new Frame("lib.Queue", "poll", "Queue.java", 50, Origin.LIBRARY);

    private static String report(List<Step> steps) {
        return TextReport.of(new Counterexample(
                new Failure(FailureKind.INVARIANT, "Broken."), List.of("A", "B", "C"), List.of(), steps, -1, ""));
    }

    private static Step access(int thread, Action action, String target, Frame... stack) {
        return Step.of(Step.Type.EVENT, new Event(thread, action, target, "0", "1", List.of(stack)));
    }

    @Test
    void threeThreadsFitTheWidthAndKeepTheirLinks() {
        Random random = new Random(5);
        for (int round = 0; round < 200; round++) {
            String file = "F".repeat(1 + random.nextInt(70)) + ".java";
            Frame frame = new Frame("com.acme.deep.Type", "m".repeat(1 + random.nextInt(20)), file, 1234, Origin.USER);
            List<Step> steps = new ArrayList<>();
            for (int thread = 0; thread < 3; thread++) {
                steps.add(access(thread, Action.WRITE, "x\n".repeat(random.nextInt(90)), frame));
            }
            assertThat(report(steps)).contains("(" + file + ":1234)");
            assertThat(report(steps).lines())
                    .allSatisfy(line -> assertThat(line).hasSizeLessThanOrEqualTo(120));
        }
    }

    @Test
    void aLibraryCallKeepsOnlyTheStepsThatExplain() {
        List<Step> steps = new ArrayList<>(List.of(new Step(0, Step.Type.CALL, "take()")));
        for (String target : List.of("noise1", "noise2", "head", "noise3", "noise4", "lastBeforeSwitch")) {
            steps.add(access(0, Action.READ, target, LIBRARY, CALLER));
        }
        steps.add(access(1, Action.WRITE, "head", CALLER));
        steps.add(access(0, Action.COMPARE_AND_SET, "item", LIBRARY, CALLER));
        for (int i = 0; i < 20; i++) {
            steps.add(access(0, Action.READ, i == 9 ? "head" : "noise" + i, LIBRARY, CALLER));
        }
        steps.add(new Step(0, Step.Type.RETURN, "7"));
        assertThat(report(steps))
                .containsSubsequence(
                        "read head", "lastBeforeSwitch", "write head", "CAS item", "... 20 steps", "returns 7")
                .contains("\tat lib.Queue.poll(Queue.java:50)")
                .doesNotContain("noise");
    }

    @Test
    void anUninterruptedCallIntoTheJdkIsOneLine() {
        String report = Heddle.test(Cache::new)
                .operation("fill", Cache::fill)
                .scenario(new Scenario().thread(Call.of("fill")).thread(Call.of("fill")))
                .run()
                .report();
        assertThat(report).contains("Not linearizable", "ConcurrentHashMap.containsKey()", "ConcurrentHashMap.put()");
    }

    @Test
    void colourAddsNothingButEscapes() {
        String report = TextReport.of(Example.STARVATION.run());
        assertThat(report).doesNotContain("\u001b");
        assertThat(Colours.add(report)).contains("\u001b[1;31mviolated\u001b[0m", "\u001b[1;32mverified\u001b[0m");
        assertThat(Colours.add(report).replaceAll("\u001b\\[[\\d;]+m", "")).isEqualTo(report);
    }

    @Test
    void theRegressionTestOfAClassCompiles(@TempDir Path folder) throws IOException {
        String report = Heddle.test(Counter.class).ignore("a.B#c").run().report();
        String test = report.substring(report.indexOf("    @Test"));
        assertThat(test).contains(".ignore(\"a.B#c\")", ".replay(\"h1-");
        Path file = Files.writeString(
                folder.resolve("Pasted.java"),
                "import dev.heddle.Heddle; import org.junit.jupiter.api.Test; class Pasted {" + test + "}");
        String classPath = System.getProperty("java.class.path");
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", "-cp", classPath, file.toString()))
                .isZero();
    }

    @Test
    void aFailedTestGetsACopyOfItselfAndAPage() throws IOException {
        String message = catchThrowable(this::usersTest).getMessage();
        assertThat(message.replaceAll("h1-[\\w-]+", "TOKEN")).contains("""
                    @Test
                    void usersTestRegression() {
                        Heddle.test(Counter::new)
                                .operation("increment", Counter::increment)
                                .operation("get", Counter::get)
                                .replay("TOKEN")
                                .verify();
                    }
                """);
        Path page =
                Path.of(URI.create(message.substring(message.indexOf("file:")).strip()));
        assertThat(Files.readString(page)).contains("Not linearizable", "return ++value;");
    }

    @Test
    void aPageThatCannotBeWrittenLeavesTheFailureStanding(@TempDir Path folder) throws IOException {
        System.setProperty(
                "heddle.reports", Files.createFile(folder.resolve("file")).toString());
        try {
            assertThat(catchThrowable(this::usersTest))
                    .hasMessageContainingAll("Not linearizable", "could not be written");
        } finally {
            System.clearProperty("heddle.reports");
        }
    }

    void usersTest() {
        Heddle.test(Counter::new)
                .operation("increment", Counter::increment)
                .operation("get", Counter::get)
                .verify();
    }

    static final class Cache {
        private final ConcurrentHashMap<Integer, Integer> map = new ConcurrentHashMap<>();

        Cache() {
            map.put(0, 0);
        }

        boolean fill() {
            if (map.containsKey(1)) {
                return false;
            }
            map.put(1, 1);
            return true;
        }
    }
}
