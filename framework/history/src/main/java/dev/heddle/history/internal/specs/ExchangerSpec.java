package dev.heddle.history.internal.specs;

import dev.heddle.history.Call;
import dev.heddle.history.Meeting;
import dev.heddle.history.MeetingSpecification;
import dev.heddle.history.Outcome;
import dev.heddle.history.internal.signatures.Returns;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** Two calls swap their arguments. It has no state. */
public final class ExchangerSpec extends ReadySpec<Boolean, ExchangerSpec.Op> implements MeetingSpecification<Boolean> {
    enum Op {
        EXCHANGE,
        TIMED_EXCHANGE,
        TRY_EXCHANGE
    }

    public ExchangerSpec() {
        super(new Vocabulary<Op>("exchanger")
                .add(Op.EXCHANGE, 1, "exchange", "swap")
                .add(Op.TIMED_EXCHANGE, 1, "timedExchange")
                .add(Op.TIMED_EXCHANGE, 2, "exchange")
                .add(Op.TIMED_EXCHANGE, 3, "exchange")
                .add(Op.TRY_EXCHANGE, 1, "tryExchange"));
    }

    @Override
    public Boolean initialState() {
        return true;
    }

    @Override
    public @Nullable Outcome<Boolean> apply(Boolean state, Call call) {
        return switch (meaningOf(call)) {
            case EXCHANGE -> null;
            case TIMED_EXCHANGE -> throwing(TimeoutException.class, state);
            case TRY_EXCHANGE -> new Outcome<>(null, state);
        };
    }

    @Override
    public int parties() {
        return 2;
    }

    @Override
    public Meeting<Boolean> meet(Boolean state, List<Call> calls) {
        return new Meeting<>(Arrays.asList(argument(calls.get(1), 0), argument(calls.get(0), 0)), state);
    }

    @Override
    Returns returns(Call call) {
        // Refuses an operation that it does not know.
        meaningOf(call);
        return Returns.VALUE;
    }
}
