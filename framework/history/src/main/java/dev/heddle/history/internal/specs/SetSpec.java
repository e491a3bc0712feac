package dev.heddle.history.internal.specs;

import dev.heddle.history.Call;
import dev.heddle.history.Operation;
import dev.heddle.history.Outcome;
import dev.heddle.history.Specification;
import dev.heddle.history.internal.search.Condensable;
import dev.heddle.history.internal.signatures.Layout;
import dev.heddle.history.internal.signatures.Returns;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A set, whose elements are independent of each other. */
public final class SetSpec extends ReadySpec<Trie, SetSpec.Op> implements Condensable {
    enum Op {
        ADD,
        REMOVE,
        CONTAINS,
        READ,
        SIZE,
        IS_EMPTY,
        CLEAR
    }

    public SetSpec() {
        super(new Vocabulary<Op>("set")
                .add(Op.ADD, 1, "add", "insert")
                .add(Op.REMOVE, 1, "remove", "delete")
                .add(Op.CONTAINS, 1, "contains", "member", "find", "search", "lookup")
                .add(Op.READ, 0, "read")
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
            case READ -> new Outcome<>(set.keys(), set);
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
    Returns returns(Call call) {
        return switch (meaningOf(call)) {
            case ADD, REMOVE -> Returns.OPTIONAL_FLAG;
            case CONTAINS, IS_EMPTY -> Returns.FLAG;
            case READ, SIZE -> Returns.VALUE;
            case CLEAR -> Returns.NOTHING;
        };
    }

    @Override
    public List<Layout> layouts() {
        return List.of(Layout.FIELD_IS_ARGUMENT, Layout.PAIR_IS_OBJECT);
    }

    /** Clients report the elements as a set, or as a list in any order. */
    @Override
    public boolean matches(Call call, @Nullable Object expected, @Nullable Object observed) {
        if (expected instanceof Set<?> elements && observed instanceof List<?> listed) {
            return listed.size() == elements.size() && elements.equals(new HashSet<>(listed));
        }
        return Objects.equals(expected, observed);
    }

    @Override
    public Specification<?> condensedFor(List<Operation> finished) {
        boolean isRead = false;
        for (Operation operation : finished) {
            Op op = meaningOf(operation.call());
            if (op == Op.SIZE || op == Op.IS_EMPTY) {
                return this;
            }
            isRead |= op == Op.READ;
        }
        return isRead ? new ObservedElements(this, finished) : this;
    }

    @Override
    public boolean isReadOnly(Call call, @Nullable Object result) {
        return switch (meaningOf(call)) {
            case ADD, REMOVE -> isFalse(result);
            case CONTAINS, READ, SIZE, IS_EMPTY -> true;
            case CLEAR -> false;
        };
    }
}
