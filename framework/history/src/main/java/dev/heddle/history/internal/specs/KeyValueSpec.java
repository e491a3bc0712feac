package dev.heddle.history.internal.specs;

import dev.heddle.history.Call;
import dev.heddle.history.Operation;
import dev.heddle.history.Outcome;
import dev.heddle.history.Specification;
import dev.heddle.history.internal.search.Condensable;
import dev.heddle.history.internal.signatures.Layout;
import dev.heddle.history.internal.signatures.Returns;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Jepsen's key-value store: every key holds a string, at first the empty one. */
public final class KeyValueSpec extends ReadySpec<Trie, KeyValueSpec.Op> implements Condensable {
    enum Op {
        GET,
        PUT,
        APPEND
    }

    public KeyValueSpec() {
        super(new Vocabulary<Op>("kv")
                .add(Op.GET, 1, "get")
                .add(Op.PUT, 2, "put")
                .add(Op.APPEND, 2, "append"));
    }

    @Override
    public Trie initialState() {
        return Trie.EMPTY;
    }

    @Override
    public Outcome<Trie> apply(Trie store, Call call) {
        Op op = meaningOf(call);
        Object key = key(call);
        String value = (String) Objects.requireNonNullElse(store.get(key), "");
        return switch (op) {
            case GET -> new Outcome<>(value, store);
            case PUT -> new Outcome<>(null, store.with(key, text(call)));
            case APPEND -> new Outcome<>(null, store.with(key, value.concat(text(call))));
        };
    }

    @Override
    public @Nullable Object key(Call call) {
        return argument(call, 0);
    }

    @Override
    Returns returns(Call call) {
        return meaningOf(call) == Op.GET ? Returns.VALUE : Returns.NOTHING;
    }

    @Override
    public List<Layout> layouts() {
        return List.of(Layout.FIELD_IS_ARGUMENT, Layout.PAIR_IS_ARGUMENT);
    }

    @Override
    public boolean isReadOnly(Call call, @Nullable Object result) {
        return meaningOf(call) == Op.GET;
    }

    @Override
    public Specification<?> condensedFor(List<Operation> finished) {
        return new ObservedStrings(this, finished);
    }

    static String text(Call call) {
        if (argument(call, 1) instanceof String text) {
            return text;
        }
        throw new IllegalArgumentException("The kv specification holds strings, but " + call.operation() + " is given "
                + argument(call, 1) + "; the map specification holds any value");
    }
}
