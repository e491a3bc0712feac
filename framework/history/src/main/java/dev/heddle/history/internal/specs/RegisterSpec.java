package dev.heddle.history.internal.specs;

import dev.heddle.history.Call;
import dev.heddle.history.Outcome;
import dev.heddle.history.internal.Values;
import dev.heddle.history.internal.signatures.Returns;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A register. The state is a list of one element, since the value may be null. */
public final class RegisterSpec extends ReadySpec<List<@Nullable Object>, RegisterSpec.Op> {
    enum Op {
        READ,
        WRITE,
        SWAP,
        COMPARE_AND_SET,
        COMPARE_AND_EXCHANGE
    }

    private final @Nullable Object initial;

    public RegisterSpec(@Nullable Object initial) {
        super(new Vocabulary<Op>("register")
                .add(Op.READ, 0, "read", "get", "load", "getAcquire")
                .add(Op.WRITE, 1, "write", "set", "store", "lazySet", "setRelease")
                .add(Op.SWAP, 1, "getAndSet", "swap", "exchange")
                .add(Op.COMPARE_AND_SET, 2, "compareAndSet", "cas")
                .add(Op.COMPARE_AND_EXCHANGE, 2, "compareAndExchange"));
        this.initial = Values.normalize(initial);
    }

    @Override
    public List<@Nullable Object> initialState() {
        return Collections.singletonList(initial);
    }

    @Override
    public Outcome<List<@Nullable Object>> apply(List<@Nullable Object> state, Call call) {
        Object value = state.get(0);
        return switch (meaningOf(call)) {
            case READ -> new Outcome<>(value, state);
            case WRITE -> new Outcome<>(null, holding(call, 0));
            case SWAP -> new Outcome<>(value, holding(call, 0));
            case COMPARE_AND_SET ->
                Objects.equals(value, argument(call, 0))
                        ? new Outcome<>(true, holding(call, 1))
                        : new Outcome<>(false, state);
            case COMPARE_AND_EXCHANGE ->
                new Outcome<>(value, Objects.equals(value, argument(call, 0)) ? holding(call, 1) : state);
        };
    }

    @Override
    Returns returns(Call call) {
        return switch (meaningOf(call)) {
            case READ, SWAP, COMPARE_AND_EXCHANGE -> Returns.VALUE;
            case WRITE -> Returns.NOTHING;
            case COMPARE_AND_SET -> Returns.SUCCESS;
        };
    }

    @Override
    public boolean isReadOnly(Call call, @Nullable Object result) {
        Op op = meaningOf(call);
        return op == Op.READ
                || (op == Op.COMPARE_AND_SET
                        && (isFalse(result) || Objects.equals(argument(call, 0), argument(call, 1))));
    }

    private static List<@Nullable Object> holding(Call call, int index) {
        return Collections.singletonList(argument(call, index));
    }
}
