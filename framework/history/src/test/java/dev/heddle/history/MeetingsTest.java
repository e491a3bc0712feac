package dev.heddle.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.BrokenBarrierException;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Recorded histories whose calls take effect together. */
class MeetingsTest {
    private static final Object VOID = NoValue.INSTANCE;
    private static final Call TAKE = Call.of("take");
    private static final Call AWAIT = Call.of("await");

    private static boolean holds(Specification<?> specification, History.Builder history) {
        CheckResult result = HistoryChecker.of(specification).check(history.build());
        assertThat(result).isNotInstanceOf(CheckResult.Undecided.class);
        return result.isLinearizable();
    }

    private static History.Builder first(Call call, Object result, long end) {
        return History.builder().add(0, call, result, 0, end);
    }

    @Test
    void partnersMustOverlapAndAgree() {
        assertThat(holds(
                        Specs.exchanger(), first(Call.of("exchange", 1), 2, 3).add(1, Call.of("exchange", 2), 1, 2, 5)))
                .isTrue();
        assertThat(holds(
                        Specs.exchanger(), first(Call.of("exchange", 1), 2, 1).add(1, Call.of("exchange", 2), 1, 2, 5)))
                .isFalse();
        assertThat(holds(
                        Specs.exchanger(),
                        first(Call.of("exchange", 1), 2, 3).addUnfinished(1, Call.of("exchange", 2), 2)))
                .isTrue();
        assertThat(holds(Specs.exchanger(), first(Call.of("timedExchange", 1), Thrown.of(TimeoutException.class), 3)))
                .isTrue();
        assertThat(holds(Specs.exchanger(), first(Call.of("exchange", 1), Thrown.of(TimeoutException.class), 3)))
                .isFalse();
    }

    @Test
    void theReportBlamesThePartnerThatEndedWrongly() {
        CheckResult.Violated result = (CheckResult.Violated) HistoryChecker.of(Specs.exchanger())
                .check(first(Call.of("exchange", 1), 2, 3)
                        .add(1, Call.of("exchange", 2), 7, 2, 5)
                        .build());
        assertThat(result.impossible().result()).isEqualTo(7);
        assertThat(result.possibleResults()).containsExactly(1);
        assertThat(result.possibleResultsComplete()).isTrue();
        assertThat(result.longestPrefix()).hasToString("[exchange(1): 2]");
    }

    @Test
    void aTransferHasItsPlaceWhileItWaitsAndEndsOnlyOnceTaken() {
        Supplier<History.Builder> seen = () -> first(Call.of("transfer", 1), VOID, 9)
                .add(1, Call.of("peek"), 1, 1, 2)
                .add(1, Call.of("put", 2), VOID, 3, 4);
        assertThat(holds(Specs.transferQueue(), seen.get().add(1, TAKE, 1, 5, 6)))
                .isTrue();
        assertThat(holds(Specs.transferQueue(), seen.get().add(1, TAKE, 2, 5, 6).add(1, TAKE, 1, 7, 8)))
                .isFalse();
        assertThat(holds(Specs.transferQueue(), seen.get().add(1, TAKE, 1, 10, 11)))
                .isFalse();
        Supplier<History.Builder> withdrawn =
                () -> first(Call.of("timedTransfer", 1), false, 3).add(1, Call.of("size"), 1, 1, 2);
        assertThat(holds(Specs.transferQueue(), withdrawn.get().add(1, Call.of("poll"), null, 4, 5)))
                .isTrue();
        assertThat(holds(Specs.transferQueue(), withdrawn.get().add(1, Call.of("poll"), 1, 4, 5)))
                .isFalse();
        assertThat(holds(
                        Specs.transferQueue(),
                        first(Call.of("tryTransfer", 1), true, 3).add(1, TAKE, 1, 1, 4)))
                .isTrue();
        assertThat(holds(
                        Specs.transferQueue(),
                        first(Call.of("tryTransfer", 1), true, 3).add(1, Call.of("poll"), 1, 1, 4)))
                .isFalse();
    }

    @Test
    void aBarrierCountsItsPartiesAndBreaks() {
        Thrown broken = Thrown.of(BrokenBarrierException.class);
        assertThat(holds(Specs.barrier(2), first(AWAIT, 1, 3).add(1, AWAIT, 0, 1, 2)))
                .isTrue();
        assertThat(holds(Specs.barrier(2), first(AWAIT, 0, 3).add(1, AWAIT, 0, 1, 2)))
                .isFalse();
        assertThat(holds(Specs.barrier(3), first(AWAIT, VOID, 3).add(1, AWAIT, VOID, 1, 2)))
                .isFalse();
        assertThat(holds(
                        Specs.barrier(3),
                        first(AWAIT, broken, 3).add(1, Call.of("timedAwait"), Thrown.of(TimeoutException.class), 1, 2)))
                .isTrue();
        assertThat(holds(
                        Specs.barrier(3),
                        first(AWAIT, broken, 3)
                                .add(1, Call.of("reset"), VOID, 1, 2)
                                .add(1, Call.of("isBroken"), false, 4, 5)))
                .isTrue();
        assertThat(holds(Specs.barrier(3), first(AWAIT, broken, 3))).isFalse();
    }

    @Test
    void longHistoriesOfManyThreadsAreDecided() {
        Random random = new Random(1);
        int parties = 12;
        History.Builder barrier = History.builder();
        History.Builder channel = History.builder();
        for (int round = 0; round < 40; round++) {
            List<Integer> threads = new ArrayList<>();
            while (threads.size() < parties) {
                threads.add(random.nextInt(threads.size() + 1), threads.size());
            }
            for (int i = 0; i < parties; i++) {
                long start = 100L * round + random.nextInt(40);
                long end = 100L * round + 50 + random.nextInt(40);
                int value = parties * round + i / 2;
                barrier.add(threads.get(i), AWAIT, i, start, end);
                channel.add(
                        threads.get(i),
                        i % 2 == 0 ? Call.of("put", value) : TAKE,
                        i % 2 == 0 ? VOID : value,
                        start,
                        end);
            }
        }
        assertThat(holds(Specs.barrier(parties), barrier)).isTrue();
        assertThat(holds(Specs.synchronousQueue(), channel)).isTrue();
        assertThat(holds(Specs.synchronousQueue(), channel.add(0, TAKE, 5, 100_000, 100_001)))
                .isFalse();
        assertThat(HistoryChecker.of(Specs.barrier(parties)).budget(100).check(barrier.build()))
                .isInstanceOf(CheckResult.Undecided.class);
    }

    /** A history of a synchronous queue is right if its successful calls can be paired off, which is tried in every way here. */
    private static boolean canPair(List<Operation> left) {
        Operation first =
                left.stream().filter(Operation::isFinished).findFirst().orElse(null);
        for (Operation other : first == null ? List.<Operation>of() : left) {
            Operation put = first.call().equals(TAKE) ? other : first;
            Operation take = first.call().equals(TAKE) ? first : other;
            boolean fits = !put.call().equals(TAKE)
                    && take.call().equals(TAKE)
                    && put.start() <= take.end()
                    && take.start() <= put.end()
                    && (!take.isFinished() || put.call().arguments().get(0).equals(take.result()));
            if (fits
                    && canPair(left.stream()
                            .filter(each -> !each.equals(put) && !each.equals(take))
                            .toList())) {
                return true;
            }
        }
        return first == null;
    }

    @Test
    void theSearchAgreesWithTryingEveryPairing() {
        int right = 0;
        for (int seed = 0; seed < 1000; seed++) {
            Random random = new Random(seed);
            History.Builder history = History.builder();
            for (int thread = 2 + random.nextInt(5); thread > 0; thread--) {
                int value = random.nextInt(2);
                Call call = thread % 2 == 0 ? Call.of("put", value) : TAKE;
                long start = random.nextInt(6);
                history.add(
                        thread,
                        call,
                        thread % 2 == 0 ? VOID : value,
                        start,
                        random.nextInt(4) == 0 ? Operation.NEVER : start + random.nextInt(8));
            }
            boolean expected = canPair(history.build().operations());
            assertThat(holds(Specs.synchronousQueue(), history))
                    .as("seed " + seed)
                    .isEqualTo(expected);
            right += expected ? 1 : 0;
        }
        assertThat(right).isBetween(100, 900);
    }

    private record Channel(int parties, int results) implements MeetingSpecification<String> {
        @Override
        public String initialState() {
            return "";
        }

        @Override
        public Outcome<String> apply(String state, Call call) {
            return null;
        }

        @Override
        public Meeting<String> meet(String state, List<Call> calls) {
            return calls.get(0).operation().equals("send")
                            && calls.get(1).operation().equals("recv")
                    ? new Meeting<>(
                            List.of(VOID, calls.get(0).arguments().get(0)).subList(0, results), state)
                    : null;
        }
    }

    @Test
    void aFileIsReadAsAUsersMeetingsSay(@TempDir Path folder) throws IOException {
        for (int received = 1; received <= 2; received++) {
            Path file = Files.writeString(
                    folder.resolve("channel.log"),
                    "0 :invoke :send 1\n1 :invoke :recv nil\n0 :ok :send 1\n1 :ok :recv " + received + "\n");
            assertThat(HistoryChecker.of(new Channel(2, 2)).checkFile(file).isLinearizable())
                    .isEqualTo(received == 1);
        }
    }

    @Test
    void aFaultySpecificationIsRefused() {
        History.Builder pair = first(Call.of("send", 1), VOID, 3).add(1, Call.of("recv"), 1, 1, 2);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> holds(new Channel(1, 2), pair))
                .withMessageContaining("at least 2");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> holds(new Channel(2, 1), pair))
                .withMessageContaining("give one for each");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> holds(Specs.exchanger(), pair))
                .withMessageContaining("has no operation send/1");
    }
}
