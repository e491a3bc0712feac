package dev.heddle.history.internal.specs;

import dev.heddle.history.Call;
import dev.heddle.history.Outcome;
import dev.heddle.history.internal.signatures.Returns;
import org.jspecify.annotations.Nullable;

/** A counter with the operations of {@code AtomicLong} and {@code LongAdder}. */
public final class CounterSpec extends ReadySpec<Long, CounterSpec.Op> {
    enum Op {
        GET,
        SET,
        RESET,
        GET_AND_SET,
        COMPARE_AND_SET,
        INCREMENT_AND_GET,
        GET_AND_INCREMENT,
        DECREMENT_AND_GET,
        GET_AND_DECREMENT,
        ADD_AND_GET,
        GET_AND_ADD
    }

    public CounterSpec() {
        super(new Vocabulary<Op>("counter")
                .add(Op.GET, 0, "get", "read", "value", "sum", "intValue", "longValue")
                .add(Op.SET, 1, "set", "write")
                .add(Op.RESET, 0, "reset")
                .add(Op.GET_AND_SET, 1, "getAndSet")
                .add(Op.COMPARE_AND_SET, 2, "compareAndSet", "cas")
                .add(Op.INCREMENT_AND_GET, 0, "incrementAndGet", "inc", "increment")
                .add(Op.GET_AND_INCREMENT, 0, "getAndIncrement", "fetchAndIncrement")
                .add(Op.DECREMENT_AND_GET, 0, "decrementAndGet", "dec", "decrement")
                .add(Op.GET_AND_DECREMENT, 0, "getAndDecrement", "fetchAndDecrement")
                .add(Op.ADD_AND_GET, 1, "addAndGet", "add")
                .add(Op.GET_AND_ADD, 1, "getAndAdd", "fetchAndAdd"));
    }

    @Override
    public Long initialState() {
        return 0L;
    }

    @Override
    public Outcome<Long> apply(Long state, Call call) {
        long count = state;
        return switch (meaningOf(call)) {
            case GET -> returning(count, state);
            case SET -> new Outcome<>(null, integerArgument(call, 0));
            case RESET -> new Outcome<>(null, 0L);
            case GET_AND_SET -> returning(count, integerArgument(call, 0));
            case COMPARE_AND_SET ->
                count == integerArgument(call, 0)
                        ? new Outcome<>(true, integerArgument(call, 1))
                        : new Outcome<>(false, state);
            case INCREMENT_AND_GET -> returning(count + 1, count + 1);
            case GET_AND_INCREMENT -> returning(count, count + 1);
            case DECREMENT_AND_GET -> returning(count - 1, count - 1);
            case GET_AND_DECREMENT -> returning(count, count - 1);
            case ADD_AND_GET -> {
                long sum = count + integerArgument(call, 0);
                yield returning(sum, sum);
            }
            case GET_AND_ADD -> returning(count, count + integerArgument(call, 0));
        };
    }

    @Override
    Returns returns(Call call) {
        return switch (meaningOf(call)) {
            case GET, GET_AND_SET, GET_AND_INCREMENT, GET_AND_DECREMENT, GET_AND_ADD -> Returns.VALUE;
            case SET, RESET -> Returns.NOTHING;
            case COMPARE_AND_SET -> Returns.SUCCESS;
            case INCREMENT_AND_GET, DECREMENT_AND_GET, ADD_AND_GET ->
                call.operation().endsWith("AndGet") ? Returns.VALUE : Returns.OPTIONAL_NUMBER;
        };
    }

    @Override
    public boolean isReadOnly(Call call, @Nullable Object result) {
        Op op = meaningOf(call);
        return op == Op.GET || (op == Op.COMPARE_AND_SET && isFalse(result));
    }
}
