package dev.heddle.survey;

import static dev.heddle.Generators.longs;
import static dev.heddle.survey.Checks.sameAsHost;
import static dev.heddle.survey.Checks.verified;
import static dev.heddle.survey.Checks.violated;

import dev.heddle.Functions;
import dev.heddle.Heddle;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Every form of lambda that the host links is interpreted. */
class LambdaTest {
    static class Counter {
        int value;

        int increment() {
            return ++value;
        }

        synchronized int safeIncrement() {
            return ++value;
        }

        synchronized long add(long amount) {
            return value += (int) amount;
        }

        static int incrementOf(Counter counter) {
            return counter.increment();
        }
    }

    @Test
    void aRaceIsFoundThroughEachForm() {
        Function<Counter, Integer> reference = Counter::increment;
        int captured = Integer.parseInt("1");
        List<Functions.Function0<Counter>> forms = List.of(
                Counter::increment,
                Counter::incrementOf,
                reference::apply,
                counter -> counter.increment() + captured,
                this::viaInstance,
                reference.andThen(Long::valueOf)::apply);
        for (Functions.Function0<Counter> form : forms) {
            violated(Heddle.test(Counter::new).operation("increment", form).run(), "not-linearizable");
        }
    }

    @Test
    void theMendedTwinIsVerified() {
        verified(Heddle.test(Counter::new)
                .operation("increment", Counter::safeIncrement)
                .operation("add", Counter::add, longs(1, 2))
                .scenarios(10)
                .run());
    }

    @TestFactory
    List<DynamicTest> conversions() {
        Function<Long, Integer> narrowing = Long::intValue;
        Function<Integer, Long> widening = Long::valueOf;
        ToLongFunction<Integer> unboxing = Integer::intValue;
        Function<String, Integer> parsing = Integer::valueOf;
        IntFunction<int[]> arrays = int[]::new;
        Supplier<Object> objects = Object::new;
        Comparator<String> serializable = Comparator.comparing(String::length).thenComparing(Comparator.reverseOrder());
        return List.of(
                sameAsHost("narrowing", () -> narrowing.apply((1L << 32) + 3)),
                sameAsHost("widening", () -> widening.apply(4).getClass()),
                sameAsHost("unboxing", () -> unboxing.applyAsLong(-5)),
                sameAsHost("parsing", () -> parsing.apply("6")),
                sameAsHost("arrays", () -> arrays.apply(7).length),
                sameAsHost("objects", () -> objects.get().getClass()),
                sameAsHost("serializable", () -> serializable.compare("ab", "cd")));
    }

    private int viaInstance(Counter counter) {
        return counter.increment();
    }
}
