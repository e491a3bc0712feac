package dev.heddle.history.internal.specs;

import dev.heddle.history.Call;
import dev.heddle.history.Operation;
import dev.heddle.history.Outcome;
import dev.heddle.history.Specification;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A set that is read whole, and never counted. An unfinished add of an element that no finished call mentions explains
 * nothing, so it blocks, and the search need not try every subset of such adds.
 */
final class ObservedElements implements Specification<Trie> {
    private final SetSpec set;
    private final Set<@Nullable Object> mentioned = new HashSet<>();

    ObservedElements(SetSpec set, List<Operation> finished) {
        this.set = set;
        for (Operation operation : finished) {
            mentioned.add(set.key(operation.call()));
            if (operation.result() instanceof Collection<?> elements) {
                mentioned.addAll(elements);
            }
        }
    }

    @Override
    public Trie initialState() {
        return set.initialState();
    }

    /** A read gives the state itself, since most tries fail on its size alone. */
    @Override
    public @Nullable Outcome<Trie> apply(Trie state, Call call) {
        return switch (set.meaningOf(call)) {
            case READ -> new Outcome<>(state, state);
            case ADD -> mentioned.contains(set.key(call)) ? set.apply(state, call) : null;
            default -> set.apply(state, call);
        };
    }

    @Override
    public boolean isReadOnly(Call call, @Nullable Object result) {
        return set.isReadOnly(call, result);
    }

    @Override
    public boolean matches(Call call, @Nullable Object expected, @Nullable Object observed) {
        if (expected instanceof Trie state) {
            return observed instanceof Collection<?> seen
                    && seen.size() == state.size()
                    && set.matches(call, state.keys(), observed);
        }
        return set.matches(call, expected, observed);
    }
}
