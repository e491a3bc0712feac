package dev.heddle.history.internal.specs;

import dev.heddle.history.Call;
import dev.heddle.history.Operation;
import dev.heddle.history.Outcome;
import dev.heddle.history.Specification;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One key of the key-value store, reduced to what a history's reads can see. Every string that no read's result starts
 * with is one state, so the orders of appends that are overwritten unseen, or are wrong, need not be told apart.
 */
final class ObservedStrings implements Specification<ObservedStrings.Prefix> {
    /** The first {@code length} characters of {@code seen[first]}, the lowest string that starts with them. */
    record Prefix(int first, int length) {}

    private static final Prefix EMPTY = new Prefix(0, 0);
    private static final Prefix UNSEEN = new Prefix(-1, 0);
    private static final Object UNSEEN_RESULT = new Object();

    private final KeyValueSpec store;
    private final String[] seen;

    ObservedStrings(KeyValueSpec store, List<Operation> finished) {
        this.store = store;
        this.seen = finished.stream()
                .map(Operation::result)
                .filter(String.class::isInstance)
                .distinct()
                .sorted()
                .toArray(String[]::new);
    }

    @Override
    public Prefix initialState() {
        return seen.length == 0 ? UNSEEN : EMPTY;
    }

    @Override
    public Outcome<Prefix> apply(Prefix state, Call call) {
        return switch (store.meaningOf(call)) {
            case GET -> new Outcome<>(isSeenWhole(state) ? seen[state.first()] : UNSEEN_RESULT, state);
            case PUT -> new Outcome<>(null, append(initialState(), KeyValueSpec.text(call)));
            case APPEND -> new Outcome<>(null, append(state, KeyValueSpec.text(call)));
        };
    }

    @Override
    public boolean isReadOnly(Call call, @Nullable Object result) {
        return store.isReadOnly(call, result);
    }

    private boolean isSeenWhole(Prefix state) {
        return state.first() >= 0 && seen[state.first()].length() == state.length();
    }

    private Prefix append(Prefix state, String suffix) {
        if (state.first() < 0) {
            return UNSEEN;
        }
        String text = seen[state.first()].substring(0, state.length()).concat(suffix);
        int found = Arrays.binarySearch(seen, state.first(), seen.length, text);
        int first = found >= 0 ? found : -found - 1;
        return first < seen.length && seen[first].startsWith(text) ? new Prefix(first, text.length()) : UNSEEN;
    }
}
