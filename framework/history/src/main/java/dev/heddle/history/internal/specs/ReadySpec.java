package dev.heddle.history.internal.specs;

import dev.heddle.history.Call;
import dev.heddle.history.Outcome;
import dev.heddle.history.Specification;
import dev.heddle.history.Thrown;
import dev.heddle.history.internal.Values;
import org.jspecify.annotations.Nullable;

/** What the ready specifications share: a vocabulary, and arguments that compare by value. */
abstract class ReadySpec<S, M> implements Specification<S> {
    private final Vocabulary<M> vocabulary;

    ReadySpec(Vocabulary<M> vocabulary) {
        this.vocabulary = vocabulary;
    }

    final M meaningOf(Call call) {
        return vocabulary.meaningOf(call);
    }

    static @Nullable Object argument(Call call, int index) {
        return Values.normalize(call.arguments().get(index));
    }

    static long integerArgument(Call call, int index) {
        Object value = argument(call, index);
        if (value instanceof Integer || value instanceof Long) {
            return ((Number) value).longValue();
        }
        throw new IllegalArgumentException(
                "Argument " + (index + 1) + " of " + call.operation() + " must be an integer, but is " + value);
    }

    static <S> Outcome<S> returning(long result, S state) {
        return new Outcome<>(Values.normalize(result), state);
    }

    static <S> Outcome<S> throwing(Class<? extends Throwable> type, S state) {
        return new Outcome<>(Thrown.of(type), state);
    }

    static boolean isFalse(@Nullable Object result) {
        return result instanceof Boolean flag && !flag;
    }

    @Override
    public final String toString() {
        return vocabulary.owner();
    }
}
