package dev.heddle.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.heddle.Check;
import dev.heddle.Heddle;
import dev.heddle.MisuseException;
import dev.heddle.Operation;
import dev.heddle.Property;
import dev.heddle.Result;
import dev.heddle.Strategy;
import dev.heddle.Verdict;
import dev.heddle.Violation;
import dev.heddle.internal.report.Defective.Counter;
import dev.heddle.internal.report.text.TextReport;
import dev.heddle.internal.result.Counterexample;
import dev.heddle.internal.result.Findings;
import dev.heddle.internal.scenario.ReplayToken;
import dev.heddle.internal.scenario.ReplayToken.Context;
import dev.heddle.internal.scenario.ReplayToken.Shape;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class ReplayTest {
    private static final String SAME = "This is the schedule that the replay token names.";

    /** Released tokens live in users' tests, so these must replay for ever. */
    private static final String LOST_INCREMENT = "h1-AKu6EgAA4wIAAAAAAq0gBAABxvtyAAEBxvtyAQIArA";

    private static final String STARVING_LOCK = "h1-AKTwLAAEgC0CAAAAAJY";

    /** Takes pairs of an example and a token, and prints what each replays to. */
    static final class NewJvm {
        public static void main(String[] arguments) {
            for (int i = 0; i < arguments.length; i += 2) {
                Result result = Example.valueOf(arguments[i])
                        .bare()
                        .replay(arguments[i + 1])
                        .run();
                System.out.print(
                        result.report().contains(SAME)
                                ? result.violation().orElseThrow().report()
                                : result.report());
            }
        }

        private NewJvm() {}
    }

    @Test
    void everyTokenReplaysItsScheduleInANewJvm() throws IOException, InterruptedException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        List<String> command = new ArrayList<>(
                List.of(java, "-Xmx300m", "-cp", System.getProperty("java.class.path"), NewJvm.class.getName()));
        StringBuilder expected = new StringBuilder();
        int notRequired = 0;
        for (Example example : Example.values()) {
            for (Check<?> check : List.of(example.check().seed(7), example.bare())) {
                Findings findings = ReportedResult.findingsOf(check.run());
                for (Counterexample found : findings.counterexamples()) {
                    command.addAll(List.of(example.name(), found.replay()));
                    expected.append(TextReport.of(found));
                    notRequired += found.isSameAs(findings.counterexample()) ? 0 : 1;
                }
            }
        }
        assertThat(notRequired).isGreaterThan(10);
        Process process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        assertThat(new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                .isEqualTo(expected.toString());
        assertThat(process.waitFor()).isZero();
    }

    @Test
    void aShrunkScenarioReplaysWithoutTheShapeThatFoundIt() {
        Violation found = Heddle.test(Counter.class)
                .threads(4)
                .calls(1)
                .seed(3)
                .run()
                .violation()
                .orElseThrow();
        Result again = Heddle.test(Counter.class).replay(found.replay()).seed(9).run();
        assertThat(again.violation().orElseThrow().report()).isEqualTo(found.report());
        assertThat(again.scenarios()).isEqualTo(1);
    }

    @Test
    void anotherStrategyRunsTheScenarioAndSaysThatItCannotRepeatTheSchedule() {
        Result result = Heddle.test(Mended.class)
                .strategy(Strategy.STRESS)
                .time(Duration.ofMillis(200))
                .replay(LOST_INCREMENT)
                .run();
        assertThat(result.report()).contains("Only the model strategy").doesNotContain("no longer fits");
    }

    @Test
    void versionOneTokensStillReplay() {
        assertThat(Heddle.test(Counter.class).replay(LOST_INCREMENT).run().report())
                .contains(SAME, "increment(): 1 <-- impossible");
        assertThat(Example.STARVATION.bare().replay(STARVING_LOCK).run().report())
                .contains(SAME, "Starvation:");
    }

    @Test
    void versionOneKeepsItsLayout() {
        Context context = new Context(
                Strategy.STRESS, List.of(Property.RACE_FREEDOM, Property.FCFS), 5, new Shape(3, 2, 0), 1000);
        String token = ReplayToken.parse(ReplayToken.encode(-2, null, new int[] {1, 0}))
                .complete("deadlock", context);
        assertThat(token).isEqualTo("h1-_v__________AZ_gFQGIBAUDAgHoBwDj");
        assertThat(ReplayToken.parse(token).context).isEqualTo(context);
        assertThat(ReplayToken.parse(token).seed).isEqualTo(-2);
    }

    @Test
    void aTokenCanRequireAnyProperty() {
        Context context = new Context(Strategy.MODEL, List.of(Property.values()), 0, Shape.NONE, 1);
        String token = ReplayToken.parse(STARVING_LOCK).complete("", context);
        assertThat(ReplayToken.parse(token).context.required()).containsExactlyInAnyOrder(Property.values());
    }

    @Test
    void mendedCodeGetsItsWholeScenarioChecked() {
        Result result = Heddle.test(Mended.class).replay(LOST_INCREMENT).run();
        assertThat(result.verdict()).isEqualTo(Verdict.VERIFIED);
        assertThat(result.scenarios()).isEqualTo(1);
        assertThat(result.report()).containsIgnoringWhitespaces("no longer fits", "scenario was checked completely");
    }

    @Test
    void codeThatFailsInAnotherWayStillFails() {
        Result result = Heddle.test(HalfMended.class).replay(LOST_INCREMENT).run();
        assertThat(result.verdict()).isEqualTo(Verdict.VIOLATED);
        assertThat(result.report()).contains("no longer fits").doesNotContain(SAME);
    }

    @Test
    void aTokenOfAnotherKindOfTestIsRefused() {
        for (Check<?> check : List.of(
                Example.STARVATION.bare().replay(LOST_INCREMENT),
                Example.BLOCK.bare().replay(LOST_INCREMENT),
                Example.BLOCK.bare().replay(STARVING_LOCK),
                Example.DEADLOCK.bare().replay(LOST_INCREMENT),
                Example.DEADLOCK.bare().replay(STARVING_LOCK))) {
            assertThatThrownBy(check::run)
                    .isInstanceOf(MisuseException.class)
                    .hasMessageContaining("Use it with the test");
        }
    }

    @Test
    void aCutOrMistypedTokenIsRefused() {
        Check<?> check = Heddle.test(Counter.class);
        for (int at = 0; at < LOST_INCREMENT.length() - 1; at++) {
            String cut = LOST_INCREMENT.substring(0, at);
            String mistyped = cut + (LOST_INCREMENT.charAt(at) == 'B' ? 'C' : 'B') + LOST_INCREMENT.substring(at + 1);
            assertThatThrownBy(() -> check.replay(cut).run()).isInstanceOf(MisuseException.class);
            assertThatThrownBy(() -> check.replay(mistyped).run()).isInstanceOf(MisuseException.class);
        }
        assertThatThrownBy(() -> check.replay("h4-AAAA")).hasMessageContaining("newer Heddle");
    }

    public static final class Mended {
        private final AtomicInteger value = new AtomicInteger();

        @Operation
        public int increment() {
            return value.incrementAndGet();
        }
    }

    public static final class HalfMended {
        private final AtomicInteger value = new AtomicInteger();

        @Operation
        public int increment() {
            int next = value.get() + 1;
            value.set(next);
            return value.get();
        }
    }
}
