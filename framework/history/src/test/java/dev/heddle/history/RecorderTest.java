package dev.heddle.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class RecorderTest {
    private final Recorder recorder = new Recorder();

    @Test
    void recordsEveryWayThatACallCanEnd() throws Exception {
        assertThat(recorder.record(0, Call.of("value"), () -> 1L)).isEqualTo(1L);
        assertThatThrownBy(() -> recorder.record(0, Call.of("throws"), () -> new ArrayDeque<>().remove()))
                .isInstanceOf(NoSuchElementException.class);
        assertThatThrownBy(() -> recorder.record(0, Call.of("interrupted"), () -> {
                    throw new InterruptedException();
                }))
                .isInstanceOf(InterruptedException.class);
        recorder.begin(0, Call.of("void")).returned();
        recorder.begin(0, Call.of("refused")).discard();
        recorder.begin(0, Call.of("hangs"));
        assertThat(recorder.history().operations())
                .map(Operation::toString)
                .containsExactly(
                        "value(): 1",
                        "throws(): NoSuchElementException",
                        "interrupted(): unfinished",
                        "void(): void",
                        "hangs(): unfinished");
    }

    @Test
    void aCallEndsOnce() {
        Recorder.Invocation invocation = recorder.begin(0, Call.of("get"));
        invocation.returned(1);
        assertThatIllegalStateException()
                .isThrownBy(() -> invocation.returned(2))
                .withMessageContaining("already ended");
    }

    @Test
    void findsALostUpdate() {
        Recorder.Invocation first = recorder.begin(0, Call.of("inc"));
        recorder.begin(1, Call.of("inc")).returned(1);
        assertThat(HistoryChecker.of(Specs.counter()).check(recorder.history()).isLinearizable())
                .isTrue();
        first.returned(1);
        assertThat(HistoryChecker.of(Specs.counter()).check(recorder.history()))
                .isInstanceOf(CheckResult.Violated.class);
    }

    @Test
    void aHistoryTakenWhileThreadsRunRaisesNoFalseAlarm() throws Exception {
        AtomicLong counter = new AtomicLong();
        ExecutorService pool = Executors.newFixedThreadPool(4);
        List<Future<?>> runs = new ArrayList<>();
        for (int i = 0; i < 4; i++) {
            int thread = i;
            runs.add(pool.submit(() -> {
                for (int call = 0; call < 2_000; call++) {
                    recorder.record(thread, Call.of("inc"), counter::incrementAndGet);
                }
                return null;
            }));
        }
        pool.shutdown();
        for (Future<?> run : runs) {
            HistoryChecker.of(Specs.counter()).check(recorder.history()).verify();
            run.get();
        }
        assertThat(recorder.history().operations()).hasSize(8_000).allMatch(Operation::isFinished);
    }
}
