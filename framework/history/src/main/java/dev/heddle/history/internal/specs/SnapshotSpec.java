package dev.heddle.history.internal.specs;

import dev.heddle.history.Call;
import dev.heddle.history.Outcome;
import dev.heddle.history.internal.Values;
import dev.heddle.history.internal.signatures.Layout;
import dev.heddle.history.internal.signatures.Returns;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An array of registers that can be read all at once. */
public final class SnapshotSpec extends ReadySpec<List<@Nullable Object>, SnapshotSpec.Op> {
    enum Op {
        UPDATE,
        SCAN,
        READ
    }

    private final List<@Nullable Object> initial;

    public SnapshotSpec(int size, @Nullable Object initial) {
        super(new Vocabulary<Op>("snapshot")
                .add(Op.UPDATE, 2, "update", "write", "set")
                .add(Op.SCAN, 0, "scan", "snapshot")
                .add(Op.READ, 1, "read", "get"));
        this.initial = Collections.nCopies(size, Values.normalize(initial));
    }

    @Override
    public List<@Nullable Object> initialState() {
        return initial;
    }

    @Override
    public Outcome<List<@Nullable Object>> apply(List<@Nullable Object> state, Call call) {
        return switch (meaningOf(call)) {
            case SCAN -> new Outcome<>(state, state);
            case READ -> new Outcome<>(state.get(index(call)), state);
            case UPDATE -> {
                List<@Nullable Object> updated = new ArrayList<>(state);
                updated.set(index(call), argument(call, 1));
                yield new Outcome<>(null, Collections.unmodifiableList(updated));
            }
        };
    }

    @Override
    Returns returns(Call call) {
        return meaningOf(call) == Op.UPDATE ? Returns.NOTHING : Returns.VALUE;
    }

    @Override
    public List<Layout> layouts() {
        return List.of(Layout.FIELD_IS_ARGUMENT, Layout.PAIR_IS_ARGUMENT);
    }

    @Override
    public boolean isReadOnly(Call call, @Nullable Object result) {
        return meaningOf(call) != Op.UPDATE;
    }

    private int index(Call call) {
        long index = integerArgument(call, 0);
        if (index < 0 || index >= initial.size()) {
            throw new IllegalArgumentException("The snapshot specification has indexes 0 to " + (initial.size() - 1)
                    + ", but " + call.operation() + " uses " + index + "; give it the size of the object");
        }
        return (int) index;
    }
}
