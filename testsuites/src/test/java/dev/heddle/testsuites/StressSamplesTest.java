package dev.heddle.testsuites;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Property;
import dev.heddle.Result;
import dev.heddle.Strategy;
import dev.heddle.Verdict;
import dev.heddle.testsuites.internal.catalogue.Catalogue;
import dev.heddle.testsuites.internal.catalogue.CheckSample;
import java.time.Duration;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Stress raises no alarm on any sample that is right. */
class StressSamplesTest {
    private static final Duration EACH = Duration.ofMillis(Long.getLong("heddle.stress.millis", 120));

    @TestFactory
    Stream<DynamicTest> rightLocksPass() {
        return Catalogue.locks().stream()
                .filter(sample -> sample.expects(Property.MUTUAL_EXCLUSION).orElse(false)
                        && sample.expects(Property.DEADLOCK_FREEDOM).orElse(false))
                .map(StressSamplesTest::passes);
    }

    @TestFactory
    Stream<DynamicTest> rightObjectsPass() {
        return Catalogue.objects().stream()
                .filter(sample -> sample.expects(Property.LINEARIZABILITY).orElse(false))
                .map(StressSamplesTest::passes);
    }

    private static DynamicTest passes(CheckSample<?> sample) {
        return DynamicTest.dynamicTest(sample.name() + " " + sample.setting(), () -> {
            Result result = sample.check().strategy(Strategy.STRESS).time(EACH).run();
            assertThat(result.verdict()).as(result.report()).isEqualTo(Verdict.PASSED);
        });
    }
}
