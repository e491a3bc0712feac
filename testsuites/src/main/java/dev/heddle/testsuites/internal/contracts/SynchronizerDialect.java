package dev.heddle.testsuites.internal.contracts;

import dev.heddle.history.Call;
import dev.heddle.history.Outcome;
import dev.heddle.history.Specification;
import dev.heddle.history.internal.dual.Dual;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * A ready specification whose calls meet, spoken with one class's method names.
 *
 * @param words by a method's name and number of parameters, as in {@code offer/3}
 */
record SynchronizerDialect<S>(Dual<S> standard, Map<String, Word> words) implements Specification<S>, Dual<S> {
    /**
     * One method.
     *
     * @param meaning the standard's name for it
     * @param hasItem whether the standard takes its first argument. It takes no other
     * @param hasResult whether what it returns is compared
     */
    record Word(String meaning, boolean hasItem, boolean hasResult) {}

    @Override
    public S initialState() {
        return standard.initialState();
    }

    @Override
    public @Nullable Outcome<S> apply(S state, Call call) {
        return alone(state, call);
    }

    @Override
    public List<Step<S>> begin(S state, int seat, Call call) {
        return standard.begin(state, seat, translate(call));
    }

    @Override
    public List<Step<S>> timeOut(S state, int seat, Call call) {
        return standard.timeOut(state, seat, translate(call));
    }

    @Override
    public List<Step<S>> interrupt(S state, int seat, Call call) {
        return standard.interrupt(state, seat, translate(call));
    }

    @Override
    public boolean gathers() {
        return standard.gathers();
    }

    @Override
    public boolean matches(Call call, @Nullable Object expected, @Nullable Object observed) {
        return !wordOf(call).hasResult()
                || Objects.equals(
                        expected, observed instanceof Optional<?> optional ? optional.orElse(null) : observed);
    }

    private Word wordOf(Call call) {
        Word word = words.get(call.operation() + "/" + call.arguments().size());
        if (word == null) {
            throw new IllegalArgumentException(
                    "The suite knows only these methods (name/parameters): " + new TreeSet<>(words.keySet()));
        }
        return word;
    }

    private Call translate(Call call) {
        Word word = wordOf(call);
        return new Call(word.meaning(), call.arguments().subList(0, word.hasItem() ? 1 : 0));
    }
}
