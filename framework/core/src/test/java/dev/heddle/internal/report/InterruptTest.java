package dev.heddle.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.heddle.Check;
import dev.heddle.CheckFailedError;
import dev.heddle.Heddle;
import dev.heddle.Result;
import dev.heddle.Verdict;
import dev.heddle.history.Call;
import dev.heddle.history.Outcome;
import dev.heddle.history.Specification;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class InterruptTest {
    @AfterEach
    void clearInterrupt() {
        Thread.interrupted();
    }

    @Test
    void anInterruptedCheckNeverPassesHoweverSmall() {
        for (Check<?> green : List.of(
                Example.NOT_WAIT_FREE.bare(),
                Example.STARVATION.bare(),
                Example.turns().scenarios(500),
                Heddle.explore(Defective.Counter::new))) {
            Thread.currentThread().interrupt();
            assertThatThrownBy(green::verify)
                    .isInstanceOf(CheckFailedError.class)
                    .hasMessageContainingAll("undecided", "interrupted after", "Step through it: file:")
                    .message()
                    .doesNotContain("verified");
            assertThat(Thread.interrupted()).isTrue();
        }
    }

    /** The specification is asked on the host, so it can interrupt the check as soon as it has refused a result. */
    private record Interrupting() implements Specification<Integer> {
        @Override
        public Integer initialState() {
            return 0;
        }

        @Override
        public Outcome<Integer> apply(Integer state, Call call) {
            return new Outcome<>(state + 1, state + 1);
        }

        @Override
        public boolean matches(Call call, Object expected, Object observed) {
            if (!expected.equals(observed)) {
                Thread.currentThread().interrupt();
            }
            return expected.equals(observed);
        }
    }

    @Test
    void anInterruptWhileAFailureIsShrunkKeepsTheFailure() {
        Result result = Heddle.test(AtomicInteger::new)
                .operation("next", counter -> counter.addAndGet(2))
                .against(new Interrupting())
                .threads(3)
                .calls(3)
                .run();
        assertThat(Thread.interrupted()).isTrue();
        assertThat(result.verdict()).isEqualTo(Verdict.VIOLATED);
        assertThat(result.report()).contains("(not started)");
    }

    @Test
    void anInterruptEndsASearchWithoutEnd() throws Exception {
        FutureTask<Result> task =
                new FutureTask<>(Example.turns().threads(3).calls(3).scenarios(1_000_000_000)::run);
        Thread thread = new Thread(task);
        thread.setDaemon(true);
        thread.start();
        Thread.sleep(300);
        thread.interrupt();
        Result result = task.get();
        assertThat(result.verdict()).isEqualTo(Verdict.UNDECIDED);
        assertThat(result.report()).containsPattern("interrupted after .*\\d+ states?");
    }
}
