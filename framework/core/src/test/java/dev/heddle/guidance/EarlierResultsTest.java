package dev.heddle.guidance;

import static dev.heddle.Generators.resultOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.heddle.Heddle;
import dev.heddle.MisuseException;
import dev.heddle.ObjectCheck;
import dev.heddle.Operation;
import dev.heddle.Result;
import dev.heddle.Scenario;
import dev.heddle.Strategy;
import dev.heddle.Verdict;
import dev.heddle.history.Call;
import dev.heddle.history.Specs;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class EarlierResultsTest {
    static final class Connection {}

    static class Pool {
        final Queue<Connection> idle = new ConcurrentLinkedQueue<>(List.of(new Connection(), new Connection()));

        @Operation
        @Nullable
        Connection acquire() {
            return idle.poll();
        }

        @Operation
        void release(Connection connection) {
            idle.add(connection);
        }
    }

    /** Two callers can see the same connection before either removes one. */
    static final class SharingPool extends Pool {
        @Override
        @Nullable
        Connection acquire() {
            Connection first = idle.peek();
            return first != null && idle.poll() != null ? first : null;
        }
    }

    /** A connection that is released beside another can be lost. */
    static final class LosingPool extends Pool {
        private volatile @Nullable Connection released;

        @Override
        void release(Connection connection) {
            released = connection;
            idle.add(Objects.requireNonNull(released));
        }
    }

    /** Hands out objects of another class. */
    static final class SequentialPool {
        private final Deque<Object> idle = new ArrayDeque<>(List.of(new Object(), new Object()));

        @Nullable
        Object acquire() {
            return idle.poll();
        }

        void release(Object connection) {
            idle.add(connection);
        }
    }

    @Test
    void resultsCompareByIdentityUpToRenaming() {
        assertThat(Heddle.test(Pool.class).scenarios(60).run().verdict()).isEqualTo(Verdict.VERIFIED);
        assertThat(Heddle.test(Pool.class)
                        .against(SequentialPool.class)
                        .scenarios(60)
                        .run()
                        .verdict())
                .isEqualTo(Verdict.VERIFIED);
        Result shared = Heddle.test(SharingPool.class).run();
        assertThat(shared.report()).contains("violated", "#1 is #2");
        assertThat(Heddle.test(SharingPool.class)
                        .replay(shared.violation().orElseThrow().replay())
                        .run()
                        .report())
                .contains("This is the schedule");
    }

    @Test
    void aLaterCallGetsTheResult() {
        assertThat(Heddle.test(LosingPool.class).run().report()).contains("violated", "release(#1)", "release(#2)");
    }

    private static ObjectCheck<BlockingQueue<Object>> blockingPool() {
        return Heddle.<BlockingQueue<Object>>test(() -> new ArrayBlockingQueue<>(1, false, List.of(new Object())))
                .operation("acquire", BlockingQueue::take)
                .operation("release", BlockingQueue::offer, resultOf("acquire"));
    }

    @Test
    void aCallMayWaitForAResultToComeBack() {
        Result result = blockingPool().scenarios(30).run();
        assertThat(result.verdict()).as(result.report()).isEqualTo(Verdict.VERIFIED);
    }

    @Test
    void aWrittenScenarioNamesAResultByItsNumber() {
        Scenario start = new Scenario().before(Call.of("acquire")).thread(Call.of("acquire"));
        assertThat(blockingPool()
                        .scenario(start.thread(Call.of("release", 1)))
                        .run()
                        .verdict())
                .isEqualTo(Verdict.VERIFIED);
        assertThatThrownBy(() -> blockingPool()
                        .scenario(start.thread(Call.of("release", 2)))
                        .run())
                .isInstanceOf(MisuseException.class)
                .hasMessageContaining("any of [1]");
    }

    @Test
    void misuseIsRefused() {
        assertThatThrownBy(() -> blockingPool()
                        .operation("use", BlockingQueue::contains, resultOf("take"))
                        .run())
                .hasMessageContaining("no operation take");
        assertThatThrownBy(() -> blockingPool().against(Specs.queue()).run()).hasMessageContaining("sequential class");
        assertThatThrownBy(() -> blockingPool().strategy(Strategy.STRESS).run()).hasMessageContaining("model strategy");
    }
}
