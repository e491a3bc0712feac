import java.util.List;
import java.util.Random;
import org.jetbrains.kotlinx.lincheck.*;
import org.jetbrains.kotlinx.lincheck.annotations.*;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionScenario;
import org.jetbrains.kotlinx.lincheck.paramgen.*;
import org.jetbrains.kotlinx.lincheck.strategy.managed.ManagedStrategyGuaranteeKt;
import org.jetbrains.kotlinx.lincheck.strategy.managed.modelchecking.*;
import org.jetbrains.kotlinx.lincheck.strategy.stress.*;
import org.jetbrains.kotlinx.lincheck.verifier.EpsilonVerifier;

/** Tests written for Lincheck 2. */
public class Legacy {
    public static class OddGen implements ParameterGenerator<Integer> {
        private final Random random;

        public OddGen(RandomProvider provider, String conf) {
            random = provider.createRandom();
        }

        public Integer generate() {
            return 2 * random.nextInt(2) + 71;
        }

        public void reset() {}
    }

    @Param(name = "amount", gen = IntGen.class, conf = "40:40")
    @Param(name = "odd", gen = OddGen.class)
    public static class Racy {
        volatile int value;

        @Operation
        public int add(int amount, @Param(name = "odd") int label, boolean unnamed) {
            return value += amount;
        }
    }

    @OpGroupConfig(name = "writer", nonParallel = true)
    @StressCTest(iterations = 1)
    @ModelCheckingCTest(iterations = 3, actorsPerThread = 2, actorsBefore = 0, actorsAfter = 1)
    public static class Grouped {
        volatile int value;

        @Operation(group = "writer")
        public int next() {
            return value++;
        }

        @Operation(handleExceptionsAsResult = NullPointerException.class, causesBlocking = true)
        public int read() {
            if (value == 0) {
                throw new NullPointerException();
            }
            return 1;
        }

        @StateRepresentation
        public String state() {
            return "" + value;
        }
    }

    /** Takes two arguments, as generators did before there was a RandomProvider. */
    public static class Twice extends org.jetbrains.kotlinx.lincheck.execution.ExecutionGenerator {
        public Twice(CTestConfiguration configuration, CTestStructure structure) {
            super(configuration, structure);
        }

        public ExecutionScenario nextExecution() {
            List<Actor> calls = List.of(testStructure.actorGenerators.get(0).generate(1, new Random(0)));
            return new ExecutionScenario(List.of(), List.of(calls, calls), List.of(), null);
        }
    }

    @ModelCheckingCTest(iterations = 2, generator = Twice.class)
    public static class Generated {
        int value;

        @Operation
        public synchronized int next() {
            return value++;
        }
    }

    public static Object generated() {
        return new ModelCheckingOptions().iterations(1).executionGenerator(Twice.class);
    }

    public static Object plain() throws Exception {
        Actor add = new Actor(Racy.class.getMethod("add", int.class, int.class, boolean.class), List.of(8, 9, true));
        return new ModelCheckingOptions()
                .iterations(0)
                .hangingDetectionThreshold(500)
                .addCustomScenario(new ExecutionScenario(List.of(), List.of(List.of(add), List.of(add)), List.of(), null));
    }

    public static Object guaranteed() throws Exception {
        return ((ModelCheckingOptions) plain())
                .addGuarantee(ManagedStrategyGuaranteeKt.forClasses("Legacy$Racy").allMethods().treatAsAtomic());
    }

    public static Object unverified() {
        return new ModelCheckingOptions().iterations(1).actorsPerThread(1).verifier(EpsilonVerifier.class);
    }
}
