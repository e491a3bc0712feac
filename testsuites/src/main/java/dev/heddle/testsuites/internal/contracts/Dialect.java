package dev.heddle.testsuites.internal.contracts;

import dev.heddle.history.Call;
import dev.heddle.history.Outcome;
import dev.heddle.history.Specification;
import dev.heddle.internal.model.harness.DryRun;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A ready specification, spoken with one class's method names and its ways to say "empty" and "full".
 *
 * @param withProcess the methods whose first argument is the caller's id, which the standard does not take
 */
record Dialect<S>(Specification<S> standard, Map<String, Word> words, Set<String> withProcess)
        implements Specification<S> {
    /** Calls that say only whether they were refused. When they succeed, any other result will do. */
    private static final Set<String> INSERTS = Set.of("offer", "push", "write", "update");

    /**
     * One method.
     *
     * @param meaning the standard's name for it
     * @param usual a result of the standard's
     * @param own what the class does in its place: a value, a {@link Thrown} or {@link DryRun#BLOCKS}
     */
    record Word(
            String meaning,
            @Nullable Object usual,
            @Nullable Object own) {}

    @Override
    public S initialState() {
        return standard.initialState();
    }

    @Override
    public @Nullable Outcome<S> apply(S state, Call call) {
        Word word = wordOf(call);
        Outcome<S> outcome = standard.apply(state, translate(call));
        if (outcome == null || !Objects.equals(outcome.result(), word.usual())) {
            return outcome;
        }
        return word.own() == DryRun.BLOCKS ? null : new Outcome<>(word.own(), outcome.state());
    }

    @Override
    public @Nullable Object key(Call call) {
        return standard.key(translate(call));
    }

    @Override
    public boolean matches(Call call, @Nullable Object expected, @Nullable Object observed) {
        if (INSERTS.contains(wordOf(call).meaning())) {
            return expected == null || Objects.equals(expected, false) == Objects.equals(observed, false);
        }
        return standard.matches(translate(call), unwrap(expected), unwrap(observed));
    }

    private static @Nullable Object unwrap(@Nullable Object value) {
        return value instanceof Optional<?> optional ? optional.orElse(null) : value;
    }

    private Word wordOf(Call call) {
        return words.getOrDefault(call.operation(), new Word(call.operation(), null, null));
    }

    private Call translate(Call call) {
        int first = withProcess.contains(call.operation()) ? 1 : 0;
        return new Call(
                wordOf(call).meaning(),
                call.arguments().subList(first, call.arguments().size()));
    }
}
