package dev.heddle.lincheck;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.heddle.Heddle;
import dev.heddle.MisuseException;
import dev.heddle.Property;
import dev.heddle.Result;
import dev.heddle.Verdict;
import dev.heddle.internal.description.ObjectTest;
import dev.heddle.internal.description.Settings;
import dev.heddle.internal.description.annotations.AnnotatedClass;
import dev.heddle.internal.scenario.CallFactory;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.jetbrains.lincheck.datastructures.BooleanGen;
import org.jetbrains.lincheck.datastructures.ByteGen;
import org.jetbrains.lincheck.datastructures.DoubleGen;
import org.jetbrains.lincheck.datastructures.FloatGen;
import org.jetbrains.lincheck.datastructures.IntGen;
import org.jetbrains.lincheck.datastructures.LongGen;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Param;
import org.jetbrains.lincheck.datastructures.ParameterGenerator;
import org.jetbrains.lincheck.datastructures.RandomProvider;
import org.jetbrains.lincheck.datastructures.ShortGen;
import org.jetbrains.lincheck.datastructures.StringGen;
import org.jetbrains.lincheck.datastructures.ThreadIdGen;
import org.jetbrains.lincheck.datastructures.Validate;
import org.junit.jupiter.api.Test;

class AnnotationsTest {
    private static Result run(Class<?> type) {
        return Heddle.test(type).scenarios(30).run();
    }

    /** All that the first parameter of an operation can be. */
    private static Set<Object> values(Class<?> type, String operation) {
        ObjectTest test = AnnotatedClass.describe(type, new Settings());
        int index = test.operations.stream()
                .map(declared -> declared.name())
                .toList()
                .indexOf(operation);
        Set<Object> values = new HashSet<>();
        for (int pick = 0; pick < 200; pick++) {
            values.add(new CallFactory(test)
                    .generate(index, new int[] {pick}, pick % 2, pick % 4)
                    .arguments
                    .get(0));
        }
        return values;
    }

    @Param(name = "key", gen = IntGen.class, conf = "1:3")
    @Param(name = "wide", gen = LongGen.class, conf = "-1 : 1")
    public static class Keys {}

    public static class Standard extends Keys {
        @Operation
        public void named(@Param(name = "key") int value) {}

        @Operation(params = "wide")
        public void listed(long value) {}

        @Operation
        public void bytes(@Param(gen = ByteGen.class, conf = "126:127") byte value) {}

        @Operation
        public void shorts(@Param(gen = ShortGen.class, conf = "5:6") short value) {}

        @Operation
        public void doubles(@Param(gen = DoubleGen.class, conf = "0:0.1:0.3") double value) {}

        @Operation
        public void floats(@Param(gen = FloatGen.class, conf = "0:1") float value) {}

        @Operation
        public void strings(@Param(gen = StringGen.class, conf = "2:ab") String value) {}

        @Operation
        public void units(@Param(conf = "DAYS, HOURS") TimeUnit value) {}

        @Operation
        public void flags(@Param(gen = BooleanGen.class) boolean value) {}

        @Operation
        public void ids(@Param(gen = ThreadIdGen.class) int value) {}

        @Operation
        public void confOnly(@Param(conf = "7:8") int value) {}
    }

    @Test
    void standardGeneratorsKeepToTheirConf() {
        assertThat(values(Standard.class, "named")).containsOnly(1, 2, 3);
        assertThat(values(Standard.class, "listed")).containsOnly(-1L, 0L, 1L);
        assertThat(values(Standard.class, "bytes")).containsOnly((byte) 126, (byte) 127);
        assertThat(values(Standard.class, "shorts")).containsOnly((short) 5, (short) 6);
        assertThat(values(Standard.class, "doubles")).containsOnly(0.0, 0.1, 0.2, 0.3);
        assertThat(values(Standard.class, "floats")).hasSize(101).contains(0f, 1f);
        assertThat(values(Standard.class, "strings")).containsOnly("", "a", "b", "aa", "ab", "ba", "bb");
        assertThat(values(Standard.class, "units")).containsOnly(TimeUnit.DAYS, TimeUnit.HOURS);
        assertThat(values(Standard.class, "flags")).containsOnly(true, false);
        assertThat(values(Standard.class, "ids")).containsOnly(0, 1, 2, 3);
        assertThat(values(Standard.class, "confOnly")).containsOnly(7, 8);
        assertThat(run(Standard.class).verdict().holds()).isTrue();
    }

    public record Point(int x) {}

    public static class PointGen implements ParameterGenerator<Point> {
        private final Random random;
        private final int bound;

        public PointGen(RandomProvider provider, String conf) {
            random = provider.createRandom();
            bound = Integer.parseInt(conf);
        }

        @Override
        public Point generate() {
            return new Point(random.nextInt(bound));
        }

        @Override
        public void reset() {}
    }

    public static class RacyAtTwo {
        int count;

        @Operation
        public int visit(@Param(gen = PointGen.class, conf = "3") Point point) {
            return point.x() == 2 ? count++ : -1;
        }
    }

    @Test
    void aUsersGeneratorFindsADefectThatReplays() {
        assertThat(values(RacyAtTwo.class, "visit")).containsOnly(new Point(0), new Point(1), new Point(2));
        Result found = Heddle.test(RacyAtTwo.class).run();
        assertThat(found.report()).contains("Not linearizable", "visit(Point[x=2])");
        String token = found.violation().orElseThrow().replay();
        assertThat(Heddle.test(RacyAtTwo.class)
                        .replay(token)
                        .run()
                        .violation()
                        .orElseThrow()
                        .report())
                .isEqualTo(found.violation().orElseThrow().report());
    }

    public static class FreshGen implements ParameterGenerator<Integer> {
        private int next;

        public FreshGen(RandomProvider provider, String conf) {}

        @Override
        public Integer generate() {
            return next++;
        }

        @Override
        public void reset() {
            next = 0;
        }
    }

    public static class NeedsFreshValues {
        final Set<Integer> seen = new HashSet<>();

        @Operation
        public synchronized int add(@Param(gen = FreshGen.class) int value) {
            if (!seen.add(value)) {
                throw new AssertionError("twice");
            }
            return seen.size();
        }
    }

    @Test
    void aGeneratorThatNeverRepeatsItselfDoesNotHereEither() {
        Result result = run(NeedsFreshValues.class);
        assertThat(result.verdict()).as(result.report()).isEqualTo(Verdict.VERIFIED);
    }

    public interface Reads {
        int current();

        @Operation
        default int read() {
            return current();
        }
    }

    public abstract static class Base implements Reads {
        @Operation
        public abstract int next();
    }

    public static class Racy extends Base {
        int value;

        @Override
        public int next() {
            return value++;
        }

        @Override
        public int current() {
            return value;
        }
    }

    public static class Locked extends Racy {
        @Override
        public synchronized int next() {
            return super.next();
        }
    }

    public static class Grouped extends Racy {
        @Override
        @Operation(nonParallelGroup = "writer")
        public int next() {
            return super.next();
        }
    }

    public static class Once extends Racy {
        @Override
        @Operation(runOnce = true)
        public int next() {
            return super.next();
        }
    }

    public static class Blocking extends Racy {
        @Override
        @Operation(blocking = true)
        public synchronized int next() {
            return super.next();
        }
    }

    @Test
    void inheritedOperationsCallTheirOverrides() {
        assertThat(run(Racy.class).verdict()).isEqualTo(Verdict.VIOLATED);
        assertThat(run(Locked.class).verdict()).isEqualTo(Verdict.VERIFIED);
        assertThat(AnnotatedClass.describe(Locked.class, new Settings()).operations)
                .hasSize(2);
    }

    @Test
    void groupsAndRunOnceKeepAnOperationFromRacingWithItself() {
        assertThat(run(Grouped.class).verdict()).isEqualTo(Verdict.VERIFIED);
        assertThat(run(Once.class).verdict()).isEqualTo(Verdict.VERIFIED);
    }

    @Test
    void blockingExemptsFromTheProgressCheck() {
        assertThat(Heddle.test(Locked.class)
                        .require(Property.OBSTRUCTION_FREE)
                        .scenarios(10)
                        .run()
                        .verdict())
                .isEqualTo(Verdict.VIOLATED);
        assertThat(Heddle.test(Blocking.class)
                        .require(Property.OBSTRUCTION_FREE)
                        .scenarios(10)
                        .run()
                        .verdict())
                .isEqualTo(Verdict.VERIFIED);
    }

    public static class Validated {
        final AtomicInteger calls = new AtomicInteger();
        int count;

        @Operation
        public void add() {
            calls.incrementAndGet();
            count++;
        }

        @Validate
        public void counted() {
            if (count != calls.get()) {
                throw new IllegalStateException("lost");
            }
        }
    }

    public static class ValidatedAndLocked extends Validated {
        @Override
        public synchronized void add() {
            super.add();
        }
    }

    @Test
    void validationRunsAfterEachRun() {
        assertThat(run(Validated.class).report()).contains("Invariant broken", "lost");
        assertThat(run(ValidatedAndLocked.class).verdict()).isEqualTo(Verdict.VERIFIED);
    }

    public static class BadConf {
        @Operation
        public void put(@Param(gen = IntGen.class, conf = "1-5") int value) {}
    }

    public static class TooWide {
        @Operation
        public void put(@Param(gen = ByteGen.class, conf = "1:500") byte value) {}
    }

    public static class WrongType {
        @Operation
        public void put(@Param(gen = StringGen.class) int value) {}
    }

    public static class Undeclared {
        @Operation
        public void put(@Param(name = "key") int value) {}
    }

    public static class NameAndConf extends Keys {
        @Operation
        public void put(@Param(name = "key", conf = "1:9") int value) {}
    }

    public static class GeneratorThrows {
        @Operation
        public void put(@Param(gen = PointGen.class, conf = "many") Point value) {}
    }

    @Test
    void mistakesAreRefusedWithTheirCause() {
        List<Class<?>> types = List.of(
                BadConf.class,
                TooWide.class,
                WrongType.class,
                Undeclared.class,
                NameAndConf.class,
                GeneratorThrows.class);
        List<String> causes = List.of(
                "conf = \"1-5\"",
                "conf = \"1:500\"",
                "makes a String",
                "\"key\", which is not declared",
                "both a name and",
                "NumberFormatException");
        for (int i = 0; i < types.size(); i++) {
            Class<?> type = types.get(i);
            assertThatThrownBy(() -> Heddle.test(type))
                    .isInstanceOf(MisuseException.class)
                    .hasMessageContaining(causes.get(i));
        }
    }
}
