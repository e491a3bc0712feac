package dev.heddle.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.heddle.Check;
import dev.heddle.CheckFailedError;
import dev.heddle.Heddle;
import dev.heddle.Result;
import dev.heddle.Verdict;
import java.util.List;
import java.util.concurrent.FutureTask;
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
