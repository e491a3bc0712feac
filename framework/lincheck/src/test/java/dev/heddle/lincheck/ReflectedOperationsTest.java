package dev.heddle.lincheck;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Heddle;
import dev.heddle.Operation;
import dev.heddle.Scenario;
import dev.heddle.Strategy;
import dev.heddle.Verdict;
import dev.heddle.history.Call;
import org.junit.jupiter.api.Test;

/** Annotated operations are called by reflection, which must hide no schedule from Lincheck on any JDK. */
class ReflectedOperationsTest {
    public static class Pair {
        private volatile int first;
        private volatile int second;

        @Operation
        public void write(int index, int value) {
            if (index == 0) {
                first = value;
            } else {
                second = value;
            }
        }

        @Operation
        public Object read() {
            return 10 * first + second;
        }
    }

    @Test
    void twoWritesFitInsideOneRead() {
        Scenario scenario = new Scenario()
                .thread(Call.of("write", 0, 1), Call.of("write", 1, 2))
                .thread(Call.of("read"));
        assertThat(Heddle.test(Pair.class)
                        .scenario(scenario)
                        .strategy(Strategy.LINCHECK)
                        .run()
                        .verdict())
                .isEqualTo(Verdict.VIOLATED);
    }
}
