package dev.heddle.lincheck;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.ObjectCheck;
import dev.heddle.Property;
import dev.heddle.Result;
import dev.heddle.Strategy;
import dev.heddle.Verdict;
import dev.heddle.testsuites.internal.catalogue.Catalogue;
import dev.heddle.testsuites.internal.catalogue.CheckSample;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * The linearizability samples under all three strategies. The model checker must give the expected verdict, so it finds
 * all that the others find. Those sample, and may miss a defect, but must raise no false alarm.
 */
class CrossCheckTest {
    private static final boolean WHOLE = Boolean.getBoolean("heddle.crossCheck");
    private static final Duration SAMPLING = Duration.ofSeconds(Integer.getInteger("heddle.crossCheck.seconds", 5));

    /** It shows only if a thread stops between two calls, and Lincheck starts a call as soon as the last has ended. */
    private static final String MISSED_BY_LINCHECK = "lock-as-object, wait-then-write";

    private static String title(CheckSample<?> sample) {
        return sample.name() + ", " + sample.setting();
    }

    private static List<CheckSample<ObjectCheck<?>>> samples() {
        return Catalogue.objects().stream()
                .filter(sample -> sample.expects(Property.LINEARIZABILITY).isPresent())
                .toList();
    }

    private static boolean isRight(CheckSample<?> sample) {
        return sample.expects(Property.LINEARIZABILITY).orElseThrow();
    }

    @TestFactory
    Stream<DynamicTest> theStrategiesAgree() {
        Stream<CheckSample<ObjectCheck<?>>> chosen = WHOLE
                ? samples().stream()
                : Stream.concat(
                        samples().stream().filter(CrossCheckTest::isRight).limit(1),
                        samples().stream().filter(sample -> !isRight(sample)).limit(1));
        return chosen.map(sample -> DynamicTest.dynamicTest(title(sample), () -> compare(sample)));
    }

    private static void compare(CheckSample<ObjectCheck<?>> sample) {
        ObjectCheck<?> check = sample.check();
        Result model = check.run();
        assertThat(model.verdict().holds()).as(model.report()).isEqualTo(isRight(sample));
        Result lincheck;
        if (isRight(sample)) {
            lincheck = sampled(check.maxStates(100), Strategy.LINCHECK);
            assertThat(lincheck.verdict()).as(lincheck.report()).isEqualTo(Verdict.PASSED);
        } else {
            assertThat(model.verdict()).as(model.report()).isEqualTo(Verdict.VIOLATED);
            // As a second opinion on the counterexample, Lincheck gets its scenario and finds the schedule itself.
            lincheck = check.replay(model.violation().orElseThrow().replay())
                    .strategy(Strategy.LINCHECK)
                    .maxStates(20_000)
                    .run();
            Verdict expected = title(sample).equals(MISSED_BY_LINCHECK) ? Verdict.PASSED : Verdict.VIOLATED;
            assertThat(lincheck.verdict()).as(lincheck.report()).isEqualTo(expected);
        }
        Result stress = sampled(check, Strategy.STRESS);
        assertThat(stress.verdict())
                .as(stress.report())
                .isIn(Verdict.PASSED, isRight(sample) ? Verdict.PASSED : Verdict.VIOLATED);
        if (WHOLE) {
            System.out.printf(
                    "%-36s %-40s model %-9s lincheck %-9s stress %s%n",
                    sample.name(),
                    sample.setting(),
                    model.verdict(),
                    isRight(sample)
                            ? lincheck.verdict()
                            : sampled(check, Strategy.LINCHECK).verdict(),
                    stress.verdict());
        }
    }

    private static Result sampled(ObjectCheck<?> check, Strategy strategy) {
        return (WHOLE ? check.time(SAMPLING) : check.scenarios(3))
                .strategy(strategy)
                .run();
    }
}
