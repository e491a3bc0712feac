package dev.heddle.history.internal.specs;

import dev.heddle.history.Call;
import dev.heddle.history.Outcome;
import dev.heddle.history.Thrown;
import dev.heddle.history.internal.dual.Dual;
import dev.heddle.history.internal.signatures.Returns;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** A FIFO {@link java.util.concurrent.TransferQueue}. The element of a transfer has its place in the queue while the call waits. */
public final class TransferQueueSpec extends ReadySpec<TransferQueueSpec.State, TransferQueueSpec.Op>
        implements Dual<TransferQueueSpec.State> {
    private static final int NOBODY = -1;

    enum Op {
        PUT,
        OFFER,
        TRANSFER,
        TRY_TRANSFER,
        TIMED_TRANSFER,
        TAKE,
        POLL,
        TIMED_POLL,
        PEEK,
        SIZE,
        IS_EMPTY,
        HAS_CONSUMER,
        CONSUMERS
    }

    /** The giver is the seat of the call that waits for the element to be taken, and the answer is what it then returns. */
    private record Item(
            @Nullable Object value, int giver, @Nullable Boolean answer) {}

    /** There are never both items and seats of calls that wait for one. */
    record State(Sequence items, Set<Integer> takers) {}

    public TransferQueueSpec() {
        super(new Vocabulary<Op>("transfer-queue")
                .add(Op.PUT, 1, "put")
                .add(Op.OFFER, 1, "offer", "add")
                .add(Op.TRANSFER, 1, "transfer")
                .add(Op.TRY_TRANSFER, 1, "tryTransfer")
                .add(Op.TIMED_TRANSFER, 1, "timedTransfer")
                .add(Op.TIMED_TRANSFER, 2, "tryTransfer")
                .add(Op.TIMED_TRANSFER, 3, "tryTransfer")
                .add(Op.TAKE, 0, "take")
                .add(Op.POLL, 0, "poll")
                .add(Op.TIMED_POLL, 0, "timedPoll")
                .add(Op.TIMED_POLL, 1, "poll")
                .add(Op.TIMED_POLL, 2, "poll")
                .add(Op.PEEK, 0, "peek")
                .add(Op.SIZE, 0, "size")
                .add(Op.IS_EMPTY, 0, "isEmpty")
                .add(Op.HAS_CONSUMER, 0, "hasWaitingConsumer")
                .add(Op.CONSUMERS, 0, "getWaitingConsumerCount"));
    }

    @Override
    public State initialState() {
        return new State(Sequence.EMPTY, Set.of());
    }

    @Override
    public @Nullable Outcome<State> apply(State state, Call call) {
        return alone(state, call);
    }

    @Override
    public List<Step<State>> begin(State state, int seat, Call call) {
        Op op = meaningOf(call);
        int size = state.items().size();
        return switch (op) {
            case PUT, OFFER, TRANSFER, TRY_TRANSFER, TIMED_TRANSFER -> give(state, seat, op, argument(call, 0));
            case TAKE, POLL, TIMED_POLL -> List.of(take(state, seat, op));
            case PEEK ->
                List.of(Step.ending(state, seat, size == 0 ? null : first(state).value()));
            case SIZE -> List.of(Step.ending(state, seat, size));
            case IS_EMPTY -> List.of(Step.ending(state, seat, size == 0));
            case HAS_CONSUMER ->
                List.of(Step.ending(state, seat, !state.takers().isEmpty()));
            case CONSUMERS -> List.of(Step.ending(state, seat, state.takers().size()));
        };
    }

    private static List<Step<State>> give(State state, int seat, Op op, @Nullable Object value) {
        Boolean answer = answerOf(op);
        List<Step<State>> steps = new ArrayList<>();
        for (int taker : new TreeSet<>(state.takers())) {
            steps.add(Step.ending(withTaker(state, taker, false), taker, value).and(seat, answer));
        }
        if (!steps.isEmpty()) {
            return steps;
        }
        if (op == Op.TRY_TRANSFER) {
            return List.of(Step.ending(state, seat, false));
        }
        boolean waits = op == Op.TRANSFER || op == Op.TIMED_TRANSFER;
        State longer = new State(
                state.items().withLast(waits ? new Item(value, seat, answer) : new Item(value, NOBODY, null)),
                Set.of());
        return List.of(waits ? Step.waiting(longer) : Step.ending(longer, seat, answer));
    }

    private static @Nullable Boolean answerOf(Op op) {
        return (op == Op.PUT || op == Op.TRANSFER) ? null : Boolean.TRUE;
    }

    private static Step<State> take(State state, int seat, Op op) {
        if (state.items().size() == 0) {
            return op == Op.POLL ? Step.ending(state, seat, null) : Step.waiting(withTaker(state, seat, true));
        }
        Item item = first(state);
        Step<State> step = Step.ending(new State(state.items().without(0), Set.of()), seat, item.value());
        return item.giver() == NOBODY ? step : step.and(item.giver(), item.answer());
    }

    private static Item first(State state) {
        return (Item) Objects.requireNonNull(state.items().get(0));
    }

    private static State withTaker(State state, int seat, boolean waits) {
        Set<Integer> takers = new HashSet<>(state.takers());
        if (waits) {
            takers.add(seat);
        } else {
            takers.remove(seat);
        }
        return new State(state.items(), takers);
    }

    @Override
    public List<Step<State>> timeOut(State state, int seat, Call call) {
        return switch (meaningOf(call)) {
            case TIMED_TRANSFER -> withdraw(state, seat, call, false);
            case TIMED_POLL -> withdraw(state, seat, call, null);
            default -> List.of();
        };
    }

    @Override
    public List<Step<State>> interrupt(State state, int seat, Call call) {
        return withdraw(state, seat, call, Thrown.of(InterruptedException.class));
    }

    /** No step, unless the call waits. */
    private List<Step<State>> withdraw(State state, int seat, Call call, @Nullable Object result) {
        if (state.takers().contains(seat)) {
            return List.of(Step.ending(withTaker(state, seat, false), seat, result));
        }
        Op op = meaningOf(call);
        int index = op == Op.TRANSFER || op == Op.TIMED_TRANSFER
                ? state.items().indexOf(new Item(argument(call, 0), seat, answerOf(op)), false)
                : -1;
        return index < 0
                ? List.of()
                : List.of(Step.ending(new State(state.items().without(index), Set.of()), seat, result));
    }

    @Override
    Returns returns(Call call) {
        return switch (meaningOf(call)) {
            case PUT, TRANSFER -> Returns.NOTHING;
            case OFFER, TRY_TRANSFER, TIMED_TRANSFER -> Returns.SUCCESS;
            case IS_EMPTY, HAS_CONSUMER -> Returns.FLAG;
            case TAKE, POLL, TIMED_POLL, PEEK, SIZE, CONSUMERS -> Returns.VALUE;
        };
    }
}
