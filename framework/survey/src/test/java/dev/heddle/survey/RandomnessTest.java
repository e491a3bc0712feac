package dev.heddle.survey;

import static dev.heddle.survey.Checks.holds;
import static dev.heddle.survey.Checks.verified;
import static dev.heddle.survey.Checks.violated;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.heddle.Heddle;
import dev.heddle.Result;
import dev.heddle.Verdict;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.DoubleSupplier;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.random.RandomGeneratorFactory;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** An unseeded draw from a small range is a choice, of which every value is tried. */
class RandomnessTest {
    @TestFactory
    Stream<DynamicTest> everyValueOfASmallRangeIsTried() {
        Map<String, IntSupplier> draws = new LinkedHashMap<>();
        draws.put("Random", () -> new Random().nextInt(3));
        draws.put("SecureRandom", () -> new SecureRandom().nextInt(3));
        draws.put("SplittableRandom", () -> (int) new SplittableRandom().nextLong(3));
        draws.put("ThreadLocalRandom", () -> ThreadLocalRandom.current().nextInt(5, 8) - 5);
        draws.put("a stream of Random", () -> new Random().ints(1, 0, 3).sum());
        draws.put("a stream of ThreadLocalRandom", () ->
                (int) ThreadLocalRandom.current().longs(1, 0, 3).sum());
        draws.put("the default generator", () -> RandomGenerator.getDefault().nextInt(3));
        draws.put(
                "a named generator",
                () -> RandomGenerator.of("Xoshiro256PlusPlus").nextInt(3));
        draws.put("shuffle", () -> {
            List<Integer> values = Arrays.asList(0, 1, 2);
            Collections.shuffle(values);
            return values.get(0);
        });
        return draws.entrySet().stream()
                .map(draw -> dynamicTest(draw.getKey(), () -> {
                    verified(Heddle.explore(() -> assertTrue(
                                    Set.of(0, 1, 2).contains(draw.getValue().getAsInt())))
                            .run());
                    for (int value : new int[] {0, 1, 2}) {
                        violated(
                                Heddle.explore(() -> assertTrue(draw.getValue().getAsInt() != value))
                                        .run(),
                                "exception");
                    }
                }));
    }

    @TestFactory
    Stream<DynamicTest> aWideDrawIsNeverVerified() {
        Map<String, DoubleSupplier> draws = new LinkedHashMap<>();
        draws.put("Math.random", Math::random);
        draws.put("doubles", () -> ThreadLocalRandom.current().doubles(2).sum());
        draws.put("gaussian", () -> ThreadLocalRandom.current().nextGaussian());
        draws.put("split", () -> new SplittableRandom().split().nextDouble());
        draws.put(
                "factory",
                () -> RandomGeneratorFactory.of("L32X64MixRandom").create().nextDouble());
        draws.put(
                "jumpable",
                () -> RandomGenerator.JumpableGenerator.of("Xoroshiro128PlusPlus")
                        .copyAndJump()
                        .nextDouble());
        return draws.entrySet().stream()
                .map(draw -> dynamicTest(draw.getKey(), () -> {
                    Result result = Heddle.explore(() ->
                                    assertTrue(Double.isFinite(draw.getValue().getAsDouble())))
                            .run();
                    assertEquals(Verdict.PASSED, result.verdict(), result.report());
                }));
    }

    @Test
    void randomKeysOfDifferentCallsDiffer() {
        holds(keys(UUID::randomUUID));
        holds(keys(() -> ThreadLocalRandom.current().nextLong()));
    }

    private static Result keys(Supplier<Object> key) {
        return Heddle.test(() -> Collections.synchronizedSet(new HashSet<Object>()))
                .operation("add", set -> {
                    return set.add(key.get());
                })
                .operation("size", Set::size)
                .scenarios(30)
                .run();
    }
}
