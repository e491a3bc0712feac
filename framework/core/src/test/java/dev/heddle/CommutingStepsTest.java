package dev.heddle;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.history.Call;
import dev.heddle.internal.report.ReportedResult;
import org.junit.jupiter.api.Test;

/** Where skipping one order of two steps, or preferring one order of the threads, could change a verdict. */
class CommutingStepsTest {
    static final class Flicker {
        private final int[] cells = new int[1];

        void flicker() {
            cells[0] = 1;
            cells[0] = 0;
        }

        int[] view() {
            return cells;
        }

        int[] zero() {
            return new int[1];
        }
    }

    private static Verdict readBy(Functions.Function0<Flicker> read) {
        return Heddle.test(Flicker::new)
                .operation("read", read)
                .operation("flicker", Flicker::flicker)
                .operation("linger", Flicker::zero)
                .scenario(new Scenario()
                        .thread(Call.of("read"), Call.of("linger"))
                        .thread(Call.of("flicker")))
                .run()
                .verdict();
    }

    @Test
    void returningALiveViewDoesNotCommuteWithAWriteToIt() {
        assertThat(readBy(Flicker::view)).isEqualTo(Verdict.VIOLATED);
        assertThat(readBy(Flicker::zero)).isEqualTo(Verdict.VERIFIED);
    }

    static final class SlowSignal {
        private volatile int progress;
        private volatile boolean done;

        void await() {
            int looks = 0;
            while (!done) {
                looks = (looks + 1) % 5;
            }
        }

        void signal() {
            for (int step = 0; step < 2_000; step++) {
                progress = step;
            }
            done = progress > 0;
        }
    }

    @Test
    void aSpinBesideALongCallIsNotTakenForOneThatCountsItsRetries() {
        Result result = Heddle.test(SlowSignal::new)
                .operation("await", SlowSignal::await)
                .operation("signal", SlowSignal::signal)
                .blocking("await")
                .scenario(new Scenario().thread(Call.of("await")).thread(Call.of("signal")))
                .run();
        assertThat(result.verdict()).as(result.report()).isEqualTo(Verdict.PASSED);
        assertThat(ReportedResult.findingsOf(result).gaps())
                .singleElement()
                .asString()
                .startsWith("no operation has a result");
    }
}
