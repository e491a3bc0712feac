package dev.heddle;

import dev.heddle.internal.description.ResultOf;
import dev.heddle.internal.description.StandardGenerators;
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
