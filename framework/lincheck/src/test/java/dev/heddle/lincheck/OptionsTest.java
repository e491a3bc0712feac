package dev.heddle.lincheck;

import static dev.heddle.lincheck.Actors.actor;
import static dev.heddle.lincheck.Actors.parallel;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.jetbrains.lincheck.datastructures.ManagedStrategyGuaranteeKt.forClasses;

import dev.heddle.Heddle;
import dev.heddle.MisuseException;
import dev.heddle.Result;
import dev.heddle.Verdict;
import dev.heddle.lincheck.AnnotationsTest.Racy;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.jetbrains.kotlinx.lincheck.Actor;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionGenerator;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionScenario;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.StressOptions;
import org.jetbrains.lincheck.datastructures.verifier.CachedVerifier;
import org.jetbrains.lincheck.datastructures.verifier.EpsilonVerifier;
import org.jetbrains.lincheck.datastructures.verifier.QuiescentConsistencyVerifier;
import org.jetbrains.lincheck.datastructures.verifier.QuiescentConsistent;
import org.jetbrains.lincheck.datastructures.verifier.SerializabilityVerifier;
import org.junit.jupiter.api.Test;

class OptionsTest {
    private static ModelCheckingOptions small() {
        return new ModelCheckingOptions()
                .iterations(10)
                .actorsPerThread(2)
                .actorsBefore(1)
                .actorsAfter(1);
    }

    private static Result run(Class<?> type, Object options) {
        return Heddle.test(type, options).run();
    }

    @Test
    void sizesAreUsedExactly() {
        Result result = run(
                AnnotationsTest.Locked.class, small().iterations(4).threads(3).actorsBefore(2));
        assertThat(result.verdict()).isEqualTo(Verdict.VERIFIED);
        assertThat(result.report()).contains("4 scenarios (3 threads of 2 calls, 2 before and 1 after)");
    }

    @Test
    void stressOptionsRunOnRealThreads() {
        Result result = Heddle.test(
                        AnnotationsTest.Locked.class,
                        new StressOptions().iterations(2).actorsPerThread(1))
                .time(Duration.ofSeconds(1))
                .run();
        assertThat(result.verdict()).isEqualTo(Verdict.PASSED);
    }

    public static class Counter {
        final AtomicInteger value = new AtomicInteger();

        @Operation
        public int next() {
            return value.getAndIncrement();
        }

        public int addSlowly(int amount) {
            int seen = value.get();
            value.set(seen + amount);
            return seen;
        }
    }

    public static class FromZero {
        int value;

        public int next() {
            return value++;
        }
    }

    public static class FromOne extends FromZero {
        @Override
        public int next() {
            return super.next() + 1;
        }
    }

    @Test
    void theSequentialSpecificationDecides() {
        assertThat(run(Counter.class, small().sequentialSpecification(FromZero.class))
                        .verdict())
                .isEqualTo(Verdict.VERIFIED);
        assertThat(run(Counter.class, small().sequentialSpecification(FromOne.class))
                        .verdict())
                .isEqualTo(Verdict.VIOLATED);
    }

    @Test
    void aCustomScenarioMayCallAMethodThatIsNoOperation() {
        List<Actor> slow = List.of(actor(Counter.class, "addSlowly", 5));
        assertThat(run(Counter.class, small().addCustomScenario(parallel(slow, slow)))
                        .report())
                .contains("Not linearizable", "addSlowly(5)");
        Result alone = run(Counter.class, small().checkObstructionFreedom(true).addCustomScenario(parallel(slow)));
        assertThat(alone.verdict()).isEqualTo(Verdict.VERIFIED);
    }

    @Test
    void guaranteesOfBothKindsMakeAMethodAtomicAndStillRunIt() {
        String racy = Racy.class.getName();
        assertThat(run(
                                Racy.class,
                                small().addGuarantee(
                                                forClasses(racy).methods("next").treatAsAtomic()))
                        .verdict())
                .isEqualTo(Verdict.VERIFIED);
        assertThat(run(
                                Racy.class,
                                small().addGuarantee(forClasses(racy)
                                        .methods("current")
                                        .treatAsAtomic()))
                        .verdict())
                .isEqualTo(Verdict.VIOLATED);
        assertThat(run(
                                Counter.class,
                                small().sequentialSpecification(FromZero.class)
                                        .addGuarantee(forClasses(Counter.class.getName())
                                                .allMethods()
                                                .ignore()))
                        .verdict())
                .isEqualTo(Verdict.VERIFIED);
    }

    public static class Network {
        final AtomicInteger toggle = new AtomicInteger();
        final AtomicInteger[] wires = {new AtomicInteger(0), new AtomicInteger(1)};

        @Operation
        public int next() {
            return wires[toggle.getAndIncrement() % 2].getAndAdd(2);
        }

        @Operation
        @QuiescentConsistent
        public int relaxed() {
            return next();
        }
    }

    private static ModelCheckingOptions only(String operation) {
        Actor call = actor(Network.class, operation);
        ExecutionScenario scenario = parallel(List.of(call), List.of(call, call));
        return small().iterations(0).addCustomScenario(scenario);
    }

    @Test
    void verifiersChooseTheCondition() {
        assertThat(run(Network.class, only("relaxed")).verdict()).isEqualTo(Verdict.VIOLATED);
        assertThat(run(Network.class, only("relaxed").verifier(QuiescentConsistencyVerifier.class))
                        .verdict())
                .isEqualTo(Verdict.VERIFIED);
        assertThat(run(Network.class, only("next").verifier(QuiescentConsistencyVerifier.class))
                        .verdict())
                .isEqualTo(Verdict.VIOLATED);
        assertThat(run(Network.class, only("next").verifier(SerializabilityVerifier.class))
                        .verdict())
                .isEqualTo(Verdict.VERIFIED);
        assertThat(run(Racy.class, small().verifier(SerializabilityVerifier.class))
                        .verdict())
                .isEqualTo(Verdict.VIOLATED);
        assertThat(run(Racy.class, small().verifier(EpsilonVerifier.class)).verdict())
                .isEqualTo(Verdict.PASSED);
    }

    @Test
    void optionsThatDoNotApplyAreNamedInTheReport() {
        assertThat(run(
                                Counter.class,
                                small().loopBound(99)
                                        .minimizeFailedScenario(false)
                                        .invocationsPerIteration(5))
                        .report())
                .contains("loopBound", "minimizeFailedScenario", "invocationsPerIteration");
        assertThat(run(Counter.class, small()).report()).doesNotContain("not used");
    }

    @Test
    void whatCannotBeHonouredIsRefusedByName() {
        assertRefused(small().verifier(CachedVerifier.class), "option verifier");
        assertRefused(small().executionGenerator(ExecutionGenerator.class), "option executionGenerator");
        assertRefused(small().useExperimentalModelChecking$lincheck(), "option experimentalModelChecking");
        assertRefused(small().addCustomScenario(parallel(List.of(actor(Racy.class, "current")))), "calls Racy.current");
        assertRefused("fast", "a java.lang.String");
    }

    private static void assertRefused(Object options, String cause) {
        assertThatThrownBy(() -> Heddle.test(Counter.class, options))
                .isInstanceOf(MisuseException.class)
                .hasMessageContaining(cause);
    }
}
