package dev.heddle;

import static dev.heddle.Generators.bigDecimals;
import static dev.heddle.Generators.distinctInts;
import static dev.heddle.Generators.doubles;
import static dev.heddle.Generators.ints;
import static dev.heddle.Generators.lists;
import static dev.heddle.Generators.oneOf;
import static dev.heddle.Generators.records;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GeneratorsTest {
    private record Picked(int pick, int thread) implements Draw {
        @Override
        public int index(int size) {
            return pick % size;
        }

        @Override
        public Random random() {
            return new Random(pick);
        }
    }

    record Payment(String account, BigDecimal amount) {}

    private static <T> List<T> first(int count, Generator<T> generator) {
        return IntStream.range(0, count)
                .mapToObj(pick -> generator.generate(new Picked(pick, 0)))
                .toList();
    }

    @Test
    void fractionsStartSimpleAndKeepToTheirRange() {
        assertThat(first(3, doubles())).containsExactly(0.5, 1.0, 1.5);
        assertThat(first(5, doubles(2, 4))).containsExactly(2.0, 4.0, 3.0, 2.5, 3.5);
        assertThat(first(300, doubles(-Double.MAX_VALUE, Double.MAX_VALUE))).allMatch(Double::isFinite);
        assertThat(first(2, bigDecimals())).hasToString("[2.50, 5.00]");
        assertThat(first(4, bigDecimals(BigDecimal.ONE, new BigDecimal("2.00"))))
                .hasToString("[1.00, 2.00, 1.50, 1.25]");
        assertThatThrownBy(() -> doubles(1, Double.NaN)).hasMessageContaining("Give finite bounds");
    }

    @Test
    void listsHaveEveryLengthAndKeepDistinctElementsApart() {
        assertThat(first(4, lists(ints()))).extracting(List::size).containsExactly(1, 2, 3, 0);
        assertThat(first(50, lists(distinctInts(), 5)).stream().flatMap(List::stream))
                .doesNotHaveDuplicates();
        assertThatThrownBy(() -> lists(ints(), 0)).hasMessageContaining("from 1 to 1,000");
    }

    @Test
    void recordsMixTheirComponents() {
        Generator<BigDecimal> amounts = oneOf(BigDecimal.ONE, BigDecimal.TEN);
        assertThat(first(40, records(Payment.class, oneOf("a", "b"), amounts)).stream()
                        .distinct())
                .hasSize(4);
        assertThatThrownBy(() -> records(Payment.class, ints())).hasMessageContaining("has 2 components");
        assertThatThrownBy(() -> first(1, records(Payment.class, ints(), amounts)))
                .hasMessageContaining("cannot be made of [1, 1]");
    }

    @Test
    void aFilterKeepsDistinctValuesDistinct() {
        assertThat(first(4, distinctInts().filter(number -> number % 3 == 0).map(number -> "k" + number)))
                .containsExactly("k3", "k6", "k9", "k12");
        assertThat(first(3, ints().filter(number -> number == 2))).containsOnly(2);
        assertThatThrownBy(() -> first(1, ints(1, 3).filter(number -> number > 3)))
                .hasMessageContaining("rejected the first 10,000");
        assertThatThrownBy(() -> Generators.resultOf("take").map(String::valueOf))
                .hasMessageContaining("inside the operation");
    }

    @Test
    void aFilterOfWhatDependsOnTheThreadJudgesEachThreadsValues() {
        Generator<Integer> shifted = draw -> draw.thread() + draw.index(100);
        Generator<Integer> even = shifted.filter(number -> number % 2 == 0);
        assertThat(even.generate(new Picked(1, 0))).isEqualTo(2);
        assertThat(even.generate(new Picked(1, 1))).isEqualTo(4);
    }

    @Test
    void guidanceNeverGetsPastAFilter() {
        Generator<Integer> codes = ints().filter(code -> code > 0 && code != 418);
        Functions.Function1<Object, Integer> brew = (unused, code) -> {
            if (code == 418 || code < 1) {
                throw new AssertionError(code);
            }
            return code;
        };
        assertThat(Heddle.test(Object::new).operation("brew", brew, codes).run().verdict())
                .isEqualTo(Verdict.VERIFIED);
        assertThat(Heddle.test(Object::new)
                        .operation("brew", brew, ints().filter(code -> code > 0))
                        .run()
                        .verdict())
                .isEqualTo(Verdict.VIOLATED);
    }

    static class Ledger {
        private final ConcurrentMap<String, BigDecimal> balances = new ConcurrentHashMap<>();

        @Operation
        BigDecimal pay(Payment payment) {
            BigDecimal sum =
                    balances.getOrDefault(payment.account(), BigDecimal.ZERO).add(payment.amount());
            balances.put(payment.account(), sum);
            return sum;
        }
    }

    @Test
    void anAnnotatedClassGetsRecordsAndDecimalsByTypeAndTheirTokenReplays() {
        Result result = Heddle.test(Ledger.class).run();
        assertThat(result.report()).contains("pay(Payment[account=a, amount=2.50])");
        assertThat(Heddle.test(Ledger.class)
                        .replay(result.violation().orElseThrow().replay())
                        .run()
                        .report())
                .contains("This is the schedule that the replay token names");
    }

    @Test
    void listsShowWhetherABulkCallIsAtomic() {
        assertThat(Heddle.test(CopyOnWriteArrayList<Integer>::new)
                        .operation("addAll", (list, values) -> list.addAll(values), lists(ints()))
                        .operation("size", CopyOnWriteArrayList::size)
                        .scenarios(30)
                        .run()
                        .verdict())
                .isEqualTo(Verdict.VERIFIED);
        assertThat(Heddle.test(ConcurrentLinkedQueue<Integer>::new)
                        .voidOperation("addAll", (queue, values) -> values.forEach(queue::add), lists(ints()))
                        .operation("poll", ConcurrentLinkedQueue::poll)
                        .scenarios(100)
                        .run()
                        .verdict())
                .isEqualTo(Verdict.VIOLATED);
    }
}
