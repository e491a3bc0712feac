package dev.heddle.history;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The examples of docs/histories.md. */
class ManualTest {
    @Test
    void recordAndCheck(@TempDir Path folder) throws Exception {
        Path file = folder.resolve("run.jsonl");

        Queue<Integer> queue = new ConcurrentLinkedQueue<>();
        Recorder recorder = new Recorder();
        recorder.record(0, Call.of("offer", 1), () -> queue.offer(1));
        recorder.record(1, Call.of("poll"), queue::poll);

        History history = recorder.history();
        HistoryChecker.of(Specs.queue()).check(history).verify();
        history.write(file);

        assertThat(History.read(file).operations())
                .map(Operation::toString)
                .containsExactly("offer(1): true", "poll(): 1");

        CheckResult result = HistoryChecker.of(Specs.queue()).checkFile(file);
        assertThat(result.isLinearizable()).isTrue();
    }

    static final class MaxRegister implements Specification<Integer> {
        @Override
        public Integer initialState() {
            return 0;
        }

        @Override
        public Outcome<Integer> apply(Integer max, Call call) {
            return switch (call.operation()) {
                case "read" -> new Outcome<>(max, max);
                case "write" ->
                    new Outcome<>(null, Math.max(max, (Integer) call.arguments().get(0)));
                default -> throw new IllegalArgumentException("The operations are read and write");
            };
        }
    }

    @Test
    void ownSpecification() {
        History history = History.builder()
                .add(0, Call.of("write", 5), NoValue.INSTANCE, 0, 1)
                .addUnfinished(1, Call.of("write", 7), 2)
                .add(0, Call.of("read"), 3, 3, 4)
                .build();
        CheckResult result = HistoryChecker.of(new MaxRegister()).check(history);

        assertThat(result)
                .isInstanceOfSatisfying(
                        CheckResult.Violated.class,
                        violated -> assertThat(violated.possibleResults()).containsExactly(5, 7));
    }
}
