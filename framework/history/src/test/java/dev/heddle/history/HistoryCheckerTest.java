package dev.heddle.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.heddle.history.internal.models.Models;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HistoryCheckerTest {
    private static final Object VOID = NoValue.INSTANCE;

    private static CheckResult check(Specification<?> specification, History.Builder history) {
        return HistoryChecker.of(specification).check(history.build());
    }

    @Test
    void reportsTheImpossibleCallAndWhatItCouldHaveReturned() {
        CheckResult result = check(
                Specs.register(),
                History.builder()
                        .add(0, Call.of("write", 0), VOID, 0, 1)
                        .add(1, Call.of("read"), 3, 2, 5)
                        .add(0, Call.of("write", 4), VOID, 3, 4));
        assertThatThrownBy(result::verify).isInstanceOf(AssertionError.class).hasMessage("""
                Not linearizable: 3 calls by 2 threads.

                First impossible call:
                  read(): 3  [thread 1, time 2..5]
                Possible results:
                  0
                  4

                Longest valid order (2 calls):
                  write(0): void  [thread 0, time 0..1]
                  write(4): void  [thread 0, time 3..4]""");
    }

    @Test
    void aVoidReturnDoesNotMatchAnException() {
        History.Builder history = History.builder().add(0, Call.of("unlock"), VOID, 0, 1);
        assertThat(check(Specs.mutex(), history).toString())
                .contains("Not linearizable", "IllegalMonitorStateException");
        assertThat(check(Specs.semaphore(0), History.builder().add(0, Call.of("release"), VOID, 0, 1))
                        .isLinearizable())
                .isTrue();
    }

    @Test
    void saysWhenACallHadToBlock() {
        History.Builder history =
                History.builder().add(0, Call.of("lock"), VOID, 0, 1).add(1, Call.of("lock"), VOID, 2, 3);
        assertThat(check(Specs.mutex(), history).toString()).contains("the call had to block");
        assertThat(check(Specs.mutex(), history.addUnfinished(2, Call.of("unlock"), 3))
                        .isLinearizable())
                .isTrue();
    }

    @Test
    void comparesNumbersAndArraysByValue() {
        History.Builder history = History.builder()
                .add(0, Call.of("update", 1L, 7L), VOID, 0, 1)
                .add(0, Call.of("scan"), new int[] {0, 7}, 2, 3);
        assertThat(check(Specs.snapshot(2, 0L), history).isLinearizable()).isTrue();
        assertThat(check(Specs.snapshot(2, 1L), history).isLinearizable()).isFalse();
    }

    @Test
    void refusesAnUnknownCallEvenIfTheSearchWouldNotNeedIt() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> check(Specs.stack(), History.builder().addUnfinished(0, Call.of("shove", 1), 0)))
                .withMessageContainingAll("shove/1", "push/1");
    }

    @Test
    void refusesASpecificationThatMutatesItsState() {
        Specification<List<Object>> mutating = new Specification<>() {
            @Override
            public List<Object> initialState() {
                return new ArrayList<>();
            }

            @Override
            public Outcome<List<Object>> apply(List<Object> state, Call call) {
                return new Outcome<>(state.add(1), state);
            }
        };
        assertThatIllegalArgumentException()
                .isThrownBy(() -> check(mutating, History.builder().add(0, Call.of("add"), true, 0, 1)))
                .withMessageContaining("changed its state in add()");
    }

    @Test
    void refusesTimesThatHideProgramOrder() {
        History.Builder history =
                History.builder().add(0, Call.of("get"), 0, 0, 1).add(0, Call.of("get"), 0, 1, 2);
        assertThatIllegalArgumentException()
                .isThrownBy(history::build)
                .withMessageContaining("thread 0 starts a call at 1");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> history.add(1, Call.of("get"), 0, 5, 4))
                .withMessageContaining("before its start");
    }

    @Test
    void aSpentBudgetIsUndecidedAndNotGreen() {
        History history = Workload.of("counter", 2, "inc get").simulate(new Random(1), 4, 200, 0);
        CheckResult result = HistoryChecker.of(Specs.counter()).budget(50).check(history);
        assertThat(result).isInstanceOf(CheckResult.Undecided.class);
        assertThatThrownBy(result::verify).hasMessageContainingAll("Undecided", "50 steps", "Raise the budget");
        assertThat(HistoryChecker.of(Specs.counter()).check(history).isLinearizable())
                .isTrue();
    }

    @Test
    void aHardKeyDoesNotHideAViolationOnAnother() {
        History.Builder history = History.builder();
        for (int thread = 0; thread < 40; thread++) {
            history.add(thread, Call.of("put", "hard", thread), VOID, 0, 1);
        }
        history.add(0, Call.of("get", "hard"), -1, 2, 3);
        HistoryChecker checker = HistoryChecker.of(Specs.map()).budget(100_000);
        assertThat(checker.check(history.build())).isInstanceOf(CheckResult.Undecided.class);
        assertThat(checker.check(history.add(0, Call.of("get", "easy"), 1, 4, 5).build()))
                .isInstanceOfSatisfying(
                        CheckResult.Violated.class,
                        violated -> assertThat(violated.key()).isEqualTo("easy"));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void manyUnfinishedWritesAndOverlappingReadsAreCheap(boolean valid) {
        History.Builder history = History.builder();
        for (int i = 0; i < 100; i++) {
            history.addUnfinished(i, Call.of("write", i % 10), 0)
                    .addUnfinished(100 + i, Call.of("read"), 0)
                    .add(200 + i, Call.of("read"), null, 0, 1);
        }
        history.add(300, Call.of("read"), valid ? 9 : 10, 2, 3);
        assertThat(HistoryChecker.of(Specs.register()).budget(2_000).check(history.build()))
                .isInstanceOf(valid ? CheckResult.Linearizable.class : CheckResult.Violated.class);
    }

    @Test
    void overlappingAppendsAreCheap() {
        History.Builder history = History.builder();
        StringBuilder backwards = new StringBuilder();
        for (int thread = 0; thread < 12; thread++) {
            history.add(thread, Call.of("append", "k", "<" + thread + ">"), VOID, 0, 1);
            backwards.insert(0, "<" + thread + ">");
        }
        history.add(0, Call.of("get", "k"), backwards.toString(), 2, 3);
        assertThat(HistoryChecker.of(Models.named("kv"))
                        .budget(100_000)
                        .check(history.build())
                        .isLinearizable())
                .isTrue();
    }

    @Test
    void workGrowsInProportionToLength() {
        History history = Workload.of("register", 5, "read write/1 cas/2").simulate(new Random(1), 8, 30_000, 0);
        assertThat(HistoryChecker.of(Specs.register())
                        .budget(30_000 * 50)
                        .check(history)
                        .isLinearizable())
                .isTrue();
    }

    @Test
    void aLongQueueIsDecidedBothWays() {
        AtomicInteger next = new AtomicInteger();
        Workload workload = new Workload(
                "queue", random -> random.nextInt(3) > 0 ? Call.of("offer", next.getAndIncrement()) : Call.of("poll"));
        History history = workload.simulate(new Random(1), 8, 5_000, 0);
        HistoryChecker checker = HistoryChecker.of(Specs.queue()).budget(50_000);
        assertThat(checker.check(history).isLinearizable()).isTrue();

        List<Operation> operations = new ArrayList<>(history.operations());
        Operation jumpsTheQueue = new Operation(0, Call.of("poll"), next.get() - 1, 1_000_000, 1_000_001, 0);
        operations.add(jumpsTheQueue);
        assertThat(checker.check(new History(operations)))
                .isInstanceOfSatisfying(CheckResult.Violated.class, violated -> {
                    assertThat(violated.impossible()).isEqualTo(jumpsTheQueue);
                    assertThat(violated.possibleResults()).isNotEmpty();
                    assertThat(violated.possibleResultsComplete()).isFalse();
                });
    }
}
