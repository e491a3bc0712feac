package dev.heddle;

import dev.heddle.internal.description.ResultOf;
import dev.heddle.internal.description.StandardGenerators;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Ready generators. */
public final class Generators {
    private Generators() {}

    /** Ints: mostly from 1 up, sometimes 0 or negative, and those that the code under test gives reason to try. */
    public static Generator<Integer> ints() {
        return StandardGenerators.numbers(Integer.class);
    }

    /** Ints from one bound to the other, both included. */
    public static Generator<Integer> ints(int from, int to) {
        return StandardGenerators.numbers(Integer.class, from, to);
    }

    /** Longs, drawn as {@link #ints()} are. */
    public static Generator<Long> longs() {
        return StandardGenerators.numbers(Long.class);
    }

    /** Longs from one bound to the other, both included. */
    public static Generator<Long> longs(long from, long to) {
        return StandardGenerators.numbers(Long.class, from, to);
    }

    /** Doubles: half of what {@link #ints()} gives, so 0.5, 1.0, 1.5 and so on. */
    public static Generator<Double> doubles() {
        return FractionGenerators.doubles();
    }

    /** Doubles from one bound to the other: both bounds, the middle, the quarters and so on. */
    public static Generator<Double> doubles(double from, double to) {
        return FractionGenerators.doubles(from, to);
    }

    /** Amounts with two decimal places: 2.50 times what {@link #ints()} gives. */
    public static Generator<BigDecimal> bigDecimals() {
        return FractionGenerators.decimals();
    }

    /** Decimals from one bound to the other, drawn as doubles are, with the greater scale of the two bounds. */
    public static Generator<BigDecimal> bigDecimals(BigDecimal from, BigDecimal to) {
        return FractionGenerators.decimals(from, to);
    }

    /** Lists of up to three elements. Each call gets a list of its own, which it may change. */
    public static <T extends @Nullable Object> Generator<List<T>> lists(Generator<T> elements) {
        return lists(elements, CompoundGenerators.USUAL_LENGTH);
    }

    /** Lists of up to so many elements, which may be 1,000 at most. */
    public static <T extends @Nullable Object> Generator<List<T>> lists(Generator<T> elements, int longest) {
        return CompoundGenerators.lists(elements, longest);
    }

    /** Records, given a generator for each component in order: {@code records(Order.class, strings(), ints(1, 3))}. */
    public static <R extends Record> Generator<R> records(Class<R> type, Generator<?>... components) {
        return CompoundGenerators.records(type, List.of(components));
    }

    public static Generator<Boolean> booleans() {
        return oneOf(false, true);
    }

    /** Short strings of lower-case letters, and those that the code under test compares with. */
    public static Generator<String> strings() {
        return StandardGenerators.strings(StandardGenerators.WORD_LENGTH, StandardGenerators.LETTERS);
    }

    public static <E extends Enum<E>> Generator<E> enums(Class<E> type) {
        return oneOf(List.of(type.getEnumConstants()));
    }

    @SafeVarargs
    public static <T extends @Nullable Object> Generator<T> oneOf(T... values) {
        return oneOf(Arrays.asList(values));
    }

    public static <T extends @Nullable Object> Generator<T> oneOf(List<T> values) {
        return StandardGenerators.oneOf(values);
    }

    /** The index of the calling thread, from 0. Scenarios then have two threads, unless the test says how many. */
    public static Generator<Integer> threadIndex() {
        return StandardGenerators.threadIndex();
    }

    /** Positive ints, no two the same in one scenario. */
    public static Generator<Integer> distinctInts() {
        return StandardGenerators.distinct(Integer.class);
    }

    /**
     * The result of an earlier call of the named operation, as a connection is for {@code release}. Each result goes to one
     * call at most. Results without {@code equals} compare by identity, up to renaming. It needs the model strategy.
     */
    public static <T> Generator<T> resultOf(String operation) {
        return new ResultOf<>(List.of(operation));
    }
}
