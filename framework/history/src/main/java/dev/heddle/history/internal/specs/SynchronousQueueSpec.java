package dev.heddle.history.internal.specs;

import dev.heddle.history.Call;
import dev.heddle.history.Meeting;
import dev.heddle.history.MeetingSpecification;
import dev.heddle.history.Outcome;
import dev.heddle.history.internal.signatures.Returns;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A queue that holds nothing: each element goes from one call straight to another. It has no state. */
public final class SynchronousQueueSpec extends ReadySpec<Boolean, SynchronousQueueSpec.Op>
        implements MeetingSpecification<Boolean> {
    enum Op {
        PUT,
        OFFER,
        TAKE,
        POLL
    }

    public SynchronousQueueSpec() {
        super(new Vocabulary<Op>("synchronous-queue")
                .add(Op.PUT, 1, "put", "send", "transfer", "enq", "enqueue")
                .add(Op.OFFER, 1, "offer", "trySend", "tryTransfer", "timedOffer")
                .add(Op.OFFER, 2, "offer")
                .add(Op.OFFER, 3, "offer")
                .add(Op.TAKE, 0, "take", "receive", "deq", "dequeue")
                .add(Op.POLL, 0, "poll", "tryReceive", "timedPoll")
                .add(Op.POLL, 1, "poll")
                .add(Op.POLL, 2, "poll"));
    }

    @Override
    public Boolean initialState() {
        return true;
    }

    @Override
    public @Nullable Outcome<Boolean> apply(Boolean state, Call call) {
        return switch (meaningOf(call)) {
            case PUT, TAKE -> null;
            case OFFER -> new Outcome<>(false, state);
            case POLL -> new Outcome<>(null, state);
        };
    }

    @Override
    public int parties() {
        return 2;
    }

    @Override
    public @Nullable Meeting<Boolean> meet(Boolean state, List<Call> calls) {
        Op giver = meaningOf(calls.get(0));
        Op taker = meaningOf(calls.get(1));
        if ((giver != Op.PUT && giver != Op.OFFER) || (taker != Op.TAKE && taker != Op.POLL)) {
            return null;
        }
        return new Meeting<>(Arrays.asList(giver == Op.OFFER ? Boolean.TRUE : null, argument(calls.get(0), 0)), state);
    }

    @Override
    Returns returns(Call call) {
        return switch (meaningOf(call)) {
            case PUT -> Returns.NOTHING;
            case OFFER -> Returns.SUCCESS;
            case TAKE, POLL -> Returns.VALUE;
        };
    }
}
