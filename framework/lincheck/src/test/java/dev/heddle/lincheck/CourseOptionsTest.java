package dev.heddle.lincheck;

import static dev.heddle.assertj.HeddleAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.heddle.Heddle;
import dev.heddle.MisuseException;
import dev.heddle.ObjectCheck;
import dev.heddle.Result;
import dev.heddle.Strategy;
import dev.heddle.Verdict;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.jetbrains.kotlinx.lincheck.Actor;
import org.jetbrains.kotlinx.lincheck.CTestStructure;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionGenerator;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionScenario;
import org.jetbrains.kotlinx.lincheck.execution.RandomExecutionGenerator;
import org.jetbrains.lincheck.datastructures.CTestConfiguration;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.RandomProvider;
import org.junit.jupiter.api.Test;

/** What the tests of courses ask of Lincheck: more threads than operations, and generators of their own. */
class CourseOptionsTest {
    public static class Promise {
        final AtomicBoolean isSettled = new AtomicBoolean();
        private final AtomicInteger calls = new AtomicInteger();

        @Operation(runOnce = true)
        public boolean complete() {
            return settle(1);
        }

        @Operation(runOnce = true)
        public boolean cancel() {
            return settle(2);
        }

        private boolean settle(int bit) {
            if ((calls.getAndAdd(bit) & bit) != 0) {
                throw new AssertionError("called twice");
            }
            return wins();
        }

        boolean wins() {
            return isSettled.compareAndSet(false, true);
        }
    }

    public static class RacyPromise extends Promise {
        @Override
        boolean wins() {
            boolean wasSettled = isSettled.get();
            isSettled.set(true);
            return !wasSettled;
        }
    }

    public static class Pipe {
        volatile int sent;

        @Operation(nonParallelGroup = "sender")
        public int send() {
            int next = sent + 1;
            sent = next;
            return next;
        }

        @Operation(nonParallelGroup = "receiver")
        public int receive() {
            return sent;
        }
    }

    public static class Lonely {
        @Operation(runOnce = true)
        public int only() {
            return 0;
        }
    }

    @Test
    void aThreadWithNothingLeftToCallStaysShort() {
        for (int threads = 2; threads <= 4; threads++) {
            ModelCheckingOptions options =
                    new ModelCheckingOptions().threads(threads).iterations(3);
            assertThat(Heddle.test(Promise.class, options).run()).hasVerdict(Verdict.VERIFIED);
            assertThat(Heddle.test(RacyPromise.class, options).run()).hasViolation("not-linearizable");
            assertThat(Heddle.test(Pipe.class, options).run()).hasVerdict(Verdict.VERIFIED);
        }
        assertThat(Heddle.test(RacyPromise.class).threads(3).run()).hasViolation("not-linearizable");
        assertThat(Heddle.test(Promise.class, new ModelCheckingOptions().threads(3))
                        .strategy(Strategy.STRESS)
                        .time(Duration.ofMillis(200))
                        .run())
                .holds();
    }

    @Test
    void aTestWithNothingToRunInParallelIsRefused() {
        ObjectCheck<Lonely> check = Heddle.test(Lonely.class, new ModelCheckingOptions());
        assertThatThrownBy(check::run).isInstanceOf(MisuseException.class).hasMessageContaining("Use one thread");
        assertThat(check.threads(1).run()).holds();
    }

    /** Races only on the amount 3. */
    public static class Till {
        private final AtomicInteger sum = new AtomicInteger();

        @Operation
        public int add(int amount) {
            if (amount != 3) {
                return sum.getAndAdd(amount);
            }
            int before = sum.get();
            sum.set(before + amount);
            return before;
        }
    }

    /** Every thread adds 1, then in the next scenario 2, and so on. */
    public static class Rising extends ExecutionGenerator {
        private int amount;

        public Rising(CTestConfiguration configuration, CTestStructure structure, RandomProvider random) {
            super(configuration, structure);
        }

        @Override
        public ExecutionScenario nextExecution() {
            List<Actor> calls = List.of(Actors.actor(Till.class, "add", ++amount));
            return new ExecutionScenario(
                    List.of(), Collections.nCopies(testConfiguration.getThreads(), calls), List.of(), null);
        }
    }

    public static class WithoutAfter extends RandomExecutionGenerator {
        public WithoutAfter(CTestConfiguration configuration, CTestStructure structure, RandomProvider random) {
            super(configuration, structure, random);
        }

        @Override
        public ExecutionScenario nextExecution() {
            ExecutionScenario usual = super.nextExecution();
            return new ExecutionScenario(usual.getInitExecution(), usual.getParallelExecution(), List.of(), null);
        }
    }

    public static class Exhausted extends Rising {
        public Exhausted(CTestConfiguration configuration, CTestStructure structure, RandomProvider random) {
            super(configuration, structure, random);
        }

        @Override
        public ExecutionScenario nextExecution() {
            throw new IllegalStateException("no more");
        }
    }

    private static ModelCheckingOptions by(Class<? extends ExecutionGenerator> generator, int iterations) {
        return new ModelCheckingOptions()
                .executionGenerator(generator)
                .iterations(iterations)
                .threads(3);
    }

    @Test
    void exactlyTheGeneratorsScenariosAreChecked() {
        Result two = Heddle.test(Till.class, by(Rising.class, 2)).run();
        assertThat(two).hasVerdict(Verdict.VERIFIED);
        assertThat(two.report()).contains("2 scenarios (3 threads of 1 call, 0 before and 0 after)", "Rising");
        ObjectCheck<Till> three = Heddle.test(Till.class, by(Rising.class, 3));
        Result result = three.run();
        assertThat(result).hasViolation("not-linearizable");
        assertThat(three.replay(result.violation().orElseThrow().replay()).run().report())
                .contains("This is the schedule");
    }

    @Test
    void aGeneratorMayBuildOnLinchecks() {
        Result result = Heddle.test(
                        Pipe.class, by(WithoutAfter.class, 4).threads(2).actorsPerThread(2))
                .run();
        assertThat(result.report()).contains("verified", "4 scenarios (2 threads of 2 calls, 5 before and 0 after)");
    }

    @Test
    void aGeneratorThatFailsIsRefusedByName() {
        assertThatThrownBy(() -> Heddle.test(Till.class, by(Exhausted.class, 1)))
                .isInstanceOf(MisuseException.class)
                .hasMessageContainingAll("Exhausted", "no more");
        assertThatThrownBy(() -> Heddle.test(Till.class, by(Rising.class, 1_000_000)))
                .hasMessageContaining("at most 10000");
    }

    @Test
    void linchecksThreadsCannotBeSetUp() {
        ObjectCheck<Pipe> check = Heddle.test(Pipe.class).scenarios(2).threadSetUp(index -> {});
        assertThatThrownBy(check.strategy(Strategy.LINCHECK)::run)
                .hasMessageContaining("Use the model or the stress strategy");
        assertThat(check.run()).holds();
    }
}
