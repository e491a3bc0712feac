package dev.heddle.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.heddle.Heddle;
import dev.heddle.Memory;
import dev.heddle.Result;
import dev.heddle.Strategy;
import dev.heddle.Verdict;
import dev.heddle.internal.report.ReportedResult;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.Expect;
import org.openjdk.jcstress.annotations.JCStressMeta;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Mode;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.Signal;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.II_Result;
import org.openjdk.jcstress.infra.results.I_Result;

/** Tests that are written for jcstress run unchanged. */
class JcstressTest {
    @JCStressTest
    @Outcome(
            id = {"0, 1", "1, 0"},
            expect = Expect.ACCEPTABLE,
            desc = "One came first")
    @Outcome(id = "1, .*", expect = Expect.ACCEPTABLE_INTERESTING, desc = "They overlapped")
    @Outcome(id = "0, 0", expect = Expect.FORBIDDEN, desc = "Neither saw the other")
    @State
    public static class Volatiles {
        volatile int x;
        volatile int y;

        @Actor
        public void left(II_Result seen) {
            x = 1;
            seen.r1 = y;
        }

        @Actor
        public void right(II_Result seen) {
            y = 1;
            seen.r2 = x;
        }
    }

    @State
    public static class Pair {
        int x;
        int y;
    }

    @JCStressTest
    @JCStressMeta(Volatiles.class)
    public static class Plain {
        @Actor
        public void left(Pair pair, II_Result seen) {
            pair.x = 1;
            seen.r1 = pair.y;
        }

        @Actor
        public void right(Pair pair, II_Result seen) {
            pair.y = 1;
            seen.r2 = pair.x;
        }
    }

    @JCStressTest
    @Outcome(id = "2", expect = Expect.ACCEPTABLE)
    @State
    public static class Increments {
        int count;

        @Actor
        public void first() {
            count++;
        }

        @Actor
        public void second() {
            count++;
        }

        @Arbiter
        public void total(I_Result seen) {
            seen.r1 = count;
        }
    }

    @JCStressTest(Mode.Termination)
    @Outcome(id = "TERMINATED", expect = Expect.ACCEPTABLE)
    @Outcome(id = "STALE", expect = Expect.FORBIDDEN, desc = "It hung")
    @State
    public static class PlainStop {
        boolean stop;

        @Actor
        public void spin() {
            while (!stop) {
                Thread.onSpinWait();
            }
        }

        @Signal
        public void signal() {
            stop = true;
        }
    }

    @JCStressTest
    public static class NoResult {
        @Actor
        public void act() {}
    }

    private static List<String> outcomes(Result result) {
        return ReportedResult.findingsOf(result).outcomes().stream()
                .map(outcome -> outcome.outcome() + " " + outcome.grade())
                .toList();
    }

    @Test
    void eachReachableOutcomeIsListedWithItsGrade() {
        Result result = Heddle.test(Volatiles.class).verify();
        assertThat(result.verdict()).isEqualTo(Verdict.VERIFIED);
        assertThat(outcomes(result))
                .containsExactly("0, 1 acceptable", "1, 0 acceptable", "1, 1 acceptable-interesting");
        assertThat(result.report()).contains("They overlapped");
    }

    @Test
    void aForbiddenOutcomeIsAViolationThatReplays() {
        Result result = Heddle.test(Plain.class).run();
        assertThat(result.violation().orElseThrow().message())
                .contains("\"0, 0\" is forbidden: Neither saw the other.", "is stale");
        assertThat(outcomes(result)).hasSize(4).contains("0, 0 forbidden");
        assertThat(Heddle.test(Plain.class)
                        .replay(result.violation().orElseThrow().replay())
                        .run()
                        .report())
                .contains("This is the schedule");
        assertThat(Heddle.test(Plain.class).memory(Memory.SEQUENTIAL).run().verdict())
                .isEqualTo(Verdict.VERIFIED);
    }

    @Test
    void soIsOneThatIsNotListed() {
        assertThat(outcomes(Heddle.test(Increments.class).run())).containsExactly("1 unlisted", "2 acceptable");
        assertThat(Heddle.test(Increments.class).run().verdict()).isEqualTo(Verdict.VIOLATED);
    }

    @Test
    void aTerminationTestIsStaleIfItsActorNeedNotEnd() {
        Result result = Heddle.test(PlainStop.class).run();
        assertThat(result.violation().orElseThrow().message()).contains("\"STALE\" is forbidden", "hoisted");
        assertThat(outcomes(
                        Heddle.test(PlainStop.class).memory(Memory.SEQUENTIAL).verify()))
                .containsExactly("TERMINATED acceptable");
    }

    @Test
    void whatCannotBeHonouredIsRefused() {
        assertThatThrownBy(() -> Heddle.test(NoResult.class)).hasMessageContaining("takes a result");
        assertThatThrownBy(() -> Heddle.test(Plain.class).threads(3)).hasMessageContaining("its own actors");
        assertThatThrownBy(Heddle.test(Plain.class).strategy(Strategy.STRESS)::run)
                .hasMessageContaining("use jcstress itself");
    }
}
