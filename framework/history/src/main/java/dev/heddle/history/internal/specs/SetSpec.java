package dev.heddle.history.internal.specs;

import dev.heddle.history.Call;
import dev.heddle.history.Outcome;
import org.jspecify.annotations.Nullable;

/** A set, whose elements are independent of each other. */
public final class SetSpec extends ReadySpec<Trie, SetSpec.Op> {
    enum Op {
        ADD,
        REMOVE,
        CONTAINS,
        SIZE,
        IS_EMPTY,
        CLEAR
    }

    public SetSpec() {
        super(new Vocabulary<Op>("set")
                .add(Op.ADD, 1, "add", "insert")
                .add(Op.REMOVE, 1, "remove", "delete")
                .add(Op.CONTAINS, 1, "contains", "member", "find", "search", "lookup")
                .add(Op.SIZE, 0, "size")
                .add(Op.IS_EMPTY, 0, "isEmpty")
                .add(Op.CLEAR, 0, "clear"));
    }

    @Override
    public Trie initialState() {
        return Trie.EMPTY;
    }

    @Override
    public Outcome<Trie> apply(Trie set, Call call) {
        Op op = meaningOf(call);
        Object element = key(call);
        return switch (op) {
            case ADD ->
                set.containsKey(element) ? new Outcome<>(false, set) : new Outcome<>(true, set.with(element, true));
            case REMOVE -> new Outcome<>(set.containsKey(element), set.without(element));
            case CONTAINS -> new Outcome<>(set.containsKey(element), set);
            case SIZE -> new Outcome<>(set.size(), set);
            case IS_EMPTY -> new Outcome<>(set.size() == 0, set);
            case CLEAR -> new Outcome<>(null, Trie.EMPTY);
        };
    }

    @Override
    public @Nullable Object key(Call call) {
        return call.arguments().isEmpty() ? null : argument(call, 0);
    }

    @Override
    public boolean isReadOnly(Call call, @Nullable Object result) {
        return switch (meaningOf(call)) {
            case ADD, REMOVE -> isFalse(result);
            case CONTAINS, SIZE, IS_EMPTY -> true;
            case CLEAR -> false;
        };
    }
}
