package dev.heddle.objects.locks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.heddle.objects.Threads;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SplitterTest {
    @Test
    void loneProcessWinsAndLaterCallsLose() {
        Splitter splitter = new Splitter(2);
        assertThat(splitter.compete(1)).isTrue();
        assertThat(splitter.compete(0)).isFalse();
        assertThat(splitter.compete(1)).isFalse();
    }

    @Test
    void atMostOneThreadWins() throws Exception {
        List<Splitter> splitters =
                Stream.generate(() -> new Splitter(3)).limit(2000).toList();
        ConcurrentLinkedQueue<Splitter> won = new ConcurrentLinkedQueue<>();
        Threads.run(
                3,
                process -> splitters.stream()
                        .filter(splitter -> splitter.compete(process))
                        .forEach(won::add));
        assertThat(won).doesNotHaveDuplicates();
    }

    @Test
    void refusesUnknownIds() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Splitter(2).compete(2))
                .withMessageContaining("No process 2");
    }
}
