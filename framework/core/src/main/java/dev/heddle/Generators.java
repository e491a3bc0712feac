package dev.heddle;

import dev.heddle.internal.description.StandardGenerators;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Ready generators. */
public final class Generators {
    private Generators() {}

    /** Small ints: mostly from 1 up, sometimes 0 or negative. */
    public static Generator<Integer> ints() {
        return StandardGenerators.numbers(Integer.class);
    }

    /** Ints from one bound to the other, both included. */
    public static Generator<Integer> ints(int from, int to) {
        return StandardGenerators.numbers(Integer.class, from, to);
    }

    /** Small longs: mostly from 1 up, sometimes 0 or negative. */
    public static Generator<Long> longs() {
        return StandardGenerators.numbers(Long.class);
    }

    /** Longs from one bound to the other, both included. */
    public static Generator<Long> longs(long from, long to) {
        return StandardGenerators.numbers(Long.class, from, to);
    }

    public static Generator<Boolean> booleans() {
        return oneOf(false, true);
    }

    /** Short strings of lower-case letters. */
    public static Generator<String> strings() {
        return StandardGenerators.strings(4, StandardGenerators.LETTERS);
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
}
