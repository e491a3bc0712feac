package dev.heddle.history.internal.specs;

import dev.heddle.history.Call;
import dev.heddle.history.Outcome;
import dev.heddle.history.Specification;
import dev.heddle.history.Thrown;
import dev.heddle.history.internal.Values;
import dev.heddle.history.internal.signatures.Layout;
import dev.heddle.history.internal.signatures.Returns;
import dev.heddle.history.internal.signatures.Signatures;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What the ready specifications share: a vocabulary, and arguments that compare by value. */
abstract class ReadySpec<S, M> implements Specification<S>, Signatures {
    private final Vocabulary<M> vocabulary;

    ReadySpec(Vocabulary<M> vocabulary) {
        this.vocabulary = vocabulary;
    }

    final M meaningOf(Call call) {
        return vocabulary.meaningOf(call);
    }

    abstract Returns returns(Call call);

    @Override
    public final Function<Call, Returns> results(List<Call> calls) {
        return this::returns;
    }

    @Override
    public final List<Integer> arities(String operation, boolean hasKey) {
        return vocabulary.arities(operation);
    }

    /** These suit a model whose operations take no key. */
    @Override
    public List<Layout> layouts() {
        return List.of(Layout.FIELD_IS_OBJECT, Layout.PAIR_IS_OBJECT);
    }

    @Override
    public final boolean isConfinedToKey(Call call) {
        return arities(call.operation(), true).contains(call.arguments().size()) && key(call) != null;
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
