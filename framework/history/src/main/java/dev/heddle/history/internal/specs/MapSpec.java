package dev.heddle.history.internal.specs;

import dev.heddle.history.Call;
import dev.heddle.history.NoValue;
import dev.heddle.history.Outcome;
import dev.heddle.history.internal.signatures.Layout;
import dev.heddle.history.internal.signatures.Returns;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A map, whose keys are independent of each other. */
public final class MapSpec extends ReadySpec<Trie, MapSpec.Op> {
    enum Op {
        GET,
        GET_OR_DEFAULT,
        CONTAINS_KEY,
        PUT,
        PUT_IF_ABSENT,
        INSERT,
        REMOVE,
        DELETE,
        REMOVE_IF_EQUAL,
        REPLACE,
        REPLACE_IF_EQUAL,
        CONTAINS_VALUE,
        SIZE,
        IS_EMPTY,
        CLEAR
    }

    public MapSpec() {
        super(new Vocabulary<Op>("map")
                .add(Op.GET, 1, "get", "read", "lookup", "find")
                .add(Op.GET_OR_DEFAULT, 2, "getOrDefault")
                .add(Op.CONTAINS_KEY, 1, "containsKey", "contains")
                .add(Op.PUT, 2, "put", "write", "set")
                .add(Op.PUT_IF_ABSENT, 2, "putIfAbsent")
                .add(Op.INSERT, 2, "insert")
                .add(Op.REMOVE, 1, "remove")
                .add(Op.DELETE, 1, "delete")
                .add(Op.REMOVE_IF_EQUAL, 2, "remove")
                .add(Op.REPLACE, 2, "replace")
                .add(Op.REPLACE_IF_EQUAL, 3, "replace", "compareAndSet", "cas")
                .add(Op.CONTAINS_VALUE, 1, "containsValue")
                .add(Op.SIZE, 0, "size")
                .add(Op.IS_EMPTY, 0, "isEmpty")
                .add(Op.CLEAR, 0, "clear"));
    }

    @Override
    public Trie initialState() {
        return Trie.EMPTY;
    }

    @Override
    public Outcome<Trie> apply(Trie map, Call call) {
        Op op = meaningOf(call);
        Object key = call.arguments().isEmpty() ? null : argument(call, 0);
        Object second = call.arguments().size() < 2 ? null : argument(call, 1);
        Object old = map.get(key);
        boolean present = old != null || map.containsKey(key);
        boolean equal = present && Objects.equals(old, second);
        return switch (op) {
            case GET -> new Outcome<>(old, map);
            case GET_OR_DEFAULT -> new Outcome<>(present ? old : second, map);
            case CONTAINS_KEY -> new Outcome<>(present, map);
            case PUT -> new Outcome<>(old, map.with(key, second));
            case PUT_IF_ABSENT -> new Outcome<>(old, old == null ? map.with(key, second) : map);
            case INSERT -> new Outcome<>(!present, present ? map : map.with(key, second));
            case REMOVE -> new Outcome<>(old, map.without(key));
            case DELETE -> new Outcome<>(present, map.without(key));
            case REMOVE_IF_EQUAL -> new Outcome<>(equal, equal ? map.without(key) : map);
            case REPLACE -> new Outcome<>(old, present ? map.with(key, second) : map);
            case REPLACE_IF_EQUAL -> new Outcome<>(equal, equal ? map.with(key, argument(call, 2)) : map);
            case CONTAINS_VALUE -> new Outcome<>(map.containsValue(argument(call, 0)), map);
            case SIZE -> new Outcome<>(map.size(), map);
            case IS_EMPTY -> new Outcome<>(map.size() == 0, map);
            case CLEAR -> new Outcome<>(null, Trie.EMPTY);
        };
    }

    @Override
    public @Nullable Object key(Call call) {
        return meaningOf(call) == Op.CONTAINS_VALUE || call.arguments().isEmpty() ? null : argument(call, 0);
    }

    @Override
    Returns returns(Call call) {
        return switch (meaningOf(call)) {
            case GET, GET_OR_DEFAULT, PUT_IF_ABSENT, REPLACE, SIZE -> Returns.VALUE;
            case CONTAINS_KEY, CONTAINS_VALUE, IS_EMPTY -> Returns.FLAG;
            case PUT -> call.operation().equals("put") ? Returns.PREVIOUS : Returns.OPTIONAL_VALUE;
            case REMOVE -> Returns.PREVIOUS;
            case DELETE -> Returns.OPTIONAL_FLAG;
            case INSERT, REMOVE_IF_EQUAL, REPLACE_IF_EQUAL -> Returns.SUCCESS;
            case CLEAR -> Returns.NOTHING;
        };
    }

    @Override
    public List<Layout> layouts() {
        return List.of(Layout.FIELD_IS_ARGUMENT, Layout.PAIR_IS_ARGUMENT);
    }

    @Override
    public boolean isReadOnly(Call call, @Nullable Object result) {
        return switch (meaningOf(call)) {
            case GET, GET_OR_DEFAULT, CONTAINS_KEY, CONTAINS_VALUE, SIZE, IS_EMPTY -> true;
            case INSERT, DELETE, REMOVE_IF_EQUAL, REPLACE_IF_EQUAL -> isFalse(result);
            case PUT_IF_ABSENT -> result != null && result != NoValue.INSTANCE;
            case PUT, REMOVE, REPLACE, CLEAR -> false;
        };
    }
}
