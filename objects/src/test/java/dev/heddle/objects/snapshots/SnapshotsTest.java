package dev.heddle.objects.snapshots;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;

import dev.heddle.objects.Threads;
import dev.heddle.objects.broken.EarlyBorrowSnapshot;
import dev.heddle.objects.broken.OneCollectSnapshot;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SnapshotsTest {
    private static final int PROCESSES = 3;
    private static final int ROUNDS = 2000;

    static Stream<Snapshot<Integer>> atomic() {
        return Stream.of(new DoubleCollectSnapshot<>(PROCESSES, 0), new EmbeddedScanSnapshot<>(PROCESSES, 0));
    }

    static Stream<Snapshot<Integer>> all() {
        return Stream.concat(
                atomic(), Stream.of(new OneCollectSnapshot<>(PROCESSES, 0), new EarlyBorrowSnapshot<>(PROCESSES, 0)));
    }

    @ParameterizedTest
    @MethodSource("all")
    void scanShowsTheLastUpdatesAndNeverChanges(Snapshot<Integer> snapshot) {
        List<Integer> first = snapshot.scan();
        snapshot.update(0, 1);
        snapshot.update(2, 5);
        snapshot.update(0, 3);
        assertThat(snapshot.scan()).containsExactly(3, 0, 5).isUnmodifiable();
        assertThat(first).containsExactly(0, 0, 0);
    }

    @ParameterizedTest
    @MethodSource("all")
    void refusesUnknownIdsAndNull(Snapshot<Integer> snapshot) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> snapshot.update(PROCESSES, 1))
                .withMessageContaining("No process 3");
        assertThatNullPointerException().isThrownBy(() -> snapshot.update(0, null));
        assertThat(snapshot.scan()).containsOnly(0);
    }

    @ParameterizedTest
    @MethodSource("atomic")
    void concurrentScansFormOneChain(Snapshot<Integer> snapshot) throws Exception {
        assertScansFormOneChain(snapshot::update, snapshot::scan);
    }

    @Test
    void concurrentMultiWriterScansFormOneChain() throws Exception {
        MultiWriterSnapshot<Integer> snapshot = new MultiWriterSnapshot<>(PROCESSES, 2 * PROCESSES, 0);
        assertScansFormOneChain(
                (process, value) -> {
                    snapshot.update(process, PROCESSES + process, value);
                    snapshot.update(process, process, value);
                },
                snapshot::scan);
    }

    @Test
    void anyProcessUpdatesAnyComponentOfAMultiWriterSnapshot() {
        MultiWriterSnapshot<String> snapshot = new MultiWriterSnapshot<>(3, 2, "-");
        snapshot.update(0, 1, "a");
        snapshot.update(2, 1, "b");
        assertThat(snapshot.scan()).containsExactly("-", "b");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> snapshot.update(0, 2, "c"))
                .withMessageContaining("No component 2");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> snapshot.update(3, 0, "c"))
                .withMessageContaining("No process 3");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new MultiWriterSnapshot<>(1, 0, "-"))
                .withMessageContaining("0 components");
    }

    /** Components only grow, so of any two atomic scans one is at least the other in every component. */
    private static void assertScansFormOneChain(BiConsumer<Integer, Integer> update, Supplier<List<Integer>> scan)
            throws Exception {
        List<List<Integer>> scans = Collections.synchronizedList(new ArrayList<>());
        Threads.run(PROCESSES, process -> {
            for (int value = 1; value <= ROUNDS; value++) {
                update.accept(process, value);
                List<Integer> seen = scan.get();
                assertThat(seen.get(process)).isEqualTo(value);
                scans.add(seen);
            }
        });
        scans.sort(Comparator.comparingInt(
                seen -> seen.stream().mapToInt(value -> value).sum()));
        for (int index = 1; index < scans.size(); index++) {
            for (int component = 0; component < scans.get(index).size(); component++) {
                assertThat(scans.get(index).get(component))
                        .isGreaterThanOrEqualTo(scans.get(index - 1).get(component));
            }
        }
    }
}
