package dev.heddle.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.heddle.Heddle;
import dev.heddle.MisuseException;
import dev.heddle.Result;
import dev.heddle.Verdict;
import dev.heddle.internal.report.Defective.Counter;
import dev.heddle.internal.report.text.TextReport;
import dev.heddle.internal.scenario.ReplayToken;
import java.util.Properties;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SystemPropertiesTest {
    private final Properties before = (Properties) System.getProperties().clone();

    @AfterEach
    void restore() {
        System.setProperties(before);
    }

    @Test
    void scenariosOverrideTheTestAndTheReportSaysSo() {
        System.setProperty("heddle.scenarios", "7");
        Result result = Example.turns().scenarios(2).run();
        assertThat(result.scenarios()).isEqualTo(7);
        assertThat(result.report()).contains("-Dheddle.scenarios=7");
        assertThat(Example.NOT_WAIT_FREE.bare().run().scenarios()).isEqualTo(1);
    }

    @Test
    void theSeedOverridesATestButNotAReplay() {
        System.setProperty("heddle.seed", "42");
        String token = Heddle.test(Counter.class)
                .seed(1)
                .run()
                .violation()
                .orElseThrow()
                .replay();
        assertThat(ReplayToken.parse(token).seed).isEqualTo(42);
        System.setProperty("heddle.seed", "43");
        assertThat(Heddle.test(Counter.class)
                        .replay(token)
                        .run()
                        .violation()
                        .orElseThrow()
                        .replay())
                .isEqualTo(token);
    }

    @Test
    void aLimitOnStatesDropsTheVerdictToPassed() {
        System.setProperty("heddle.maxStates", "2");
        assertThat(Example.NOT_WAIT_FREE.bare().run().verdict()).isEqualTo(Verdict.PASSED);
    }

    @Test
    void aTimeLimitEndsACheckWithoutEnd() {
        System.setProperty("heddle.time", "50ms");
        Result result =
                Example.turns().threads(3).calls(4).scenarios(1_000_000_000).run();
        assertThat(result.verdict()).isIn(Verdict.PASSED, Verdict.UNDECIDED);
    }

    @Test
    void theStrategyIsOverridden() {
        System.setProperty("heddle.strategy", "lincheck");
        assertThatThrownBy(Example.NOT_WAIT_FREE.bare()::run).hasMessageContaining("heddle-lincheck");
    }

    @Test
    void aTokenReplaysItsOwnTestAndLeavesTheOthersWhole() {
        String token =
                Heddle.test(Counter.class).run().violation().orElseThrow().replay();
        System.setProperty("heddle.replay", token);
        assertThat(Heddle.test(Counter.class).run().report()).contains("This is the schedule");
        Result sameOperations =
                Heddle.test(ReplayTest.Mended.class).scenarios(3).run();
        assertThat(sameOperations.scenarios()).isEqualTo(3);
        assertThat(sameOperations.report()).contains("another test's");
        assertThat(TextReport.of(Example.DEADLOCK.run())).contains("Deadlock", "another test's");
    }

    @Test
    void anEmptyPropertyIsUnset() {
        System.setProperty("heddle.seed", "");
        System.setProperty("heddle.replay", " ");
        assertThat(Example.NOT_WAIT_FREE.bare().run().report()).doesNotContain("-Dheddle");
    }

    @ParameterizedTest
    @CsvSource({
        "seed,x",
        "scenarios,0",
        "time,soon",
        "time,0s",
        "strategy,fast",
        "maxStates,9999999999",
        "workers,-1",
        "progress,loud"
    })
    void aBadValueIsRefusedByName(String name, String value) {
        System.setProperty("heddle." + name, value);
        assertThatThrownBy(Example.turns().scenarios(1)::run)
                .isInstanceOf(MisuseException.class)
                .hasMessageContainingAll("heddle." + name, value);
    }
}
