package dev.heddle.history.internal.specs;

import dev.heddle.history.Call;
import dev.heddle.history.Outcome;
import dev.heddle.history.Thrown;
import dev.heddle.history.internal.dual.Dual;
import dev.heddle.history.internal.signatures.Returns;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BrokenBarrierException;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** A {@link java.util.concurrent.CyclicBarrier}, which a call that gives up breaks until it is reset. */
public final class BarrierSpec extends ReadySpec<BarrierSpec.State, BarrierSpec.Op> implements Dual<BarrierSpec.State> {
    private static final Thrown BROKEN = Thrown.of(BrokenBarrierException.class);

    enum Op {
        AWAIT,
        TIMED_AWAIT,
        RESET,
        IS_BROKEN,
        WAITING,
        PARTIES
    }

    /** The seats of the calls that wait are in the order of their arrival. */
    record State(List<Integer> waiting, boolean isBroken) {}

    private final int parties;

    public BarrierSpec(int parties) {
        super(new Vocabulary<Op>("barrier")
                .add(Op.AWAIT, 0, "await", "arriveAndAwait", "sync")
                .add(Op.TIMED_AWAIT, 0, "timedAwait")
                .add(Op.TIMED_AWAIT, 1, "await")
                .add(Op.TIMED_AWAIT, 2, "await")
                .add(Op.RESET, 0, "reset")
                .add(Op.IS_BROKEN, 0, "isBroken")
                .add(Op.WAITING, 0, "getNumberWaiting")
                .add(Op.PARTIES, 0, "getParties"));
        this.parties = parties;
    }

    @Override
    public State initialState() {
        return new State(List.of(), false);
    }

    @Override
    public @Nullable Outcome<State> apply(State state, Call call) {
        return alone(state, call);
    }

    @Override
    public List<Step<State>> begin(State state, int seat, Call call) {
        return List.of(
                switch (meaningOf(call)) {
                    case AWAIT, TIMED_AWAIT ->
                        state.isBroken() ? Step.ending(state, seat, BROKEN) : arrive(state, seat);
                    case RESET -> dismiss(state, false).and(seat, null);
                    case IS_BROKEN -> Step.ending(state, seat, state.isBroken());
                    case WAITING -> Step.ending(state, seat, state.waiting().size());
                    case PARTIES -> Step.ending(state, seat, parties);
                });
    }

    private Step<State> arrive(State state, int seat) {
        List<Integer> arrived = new ArrayList<>(state.waiting());
        arrived.add(seat);
        if (arrived.size() < parties) {
            return Step.waiting(new State(arrived, false));
        }
        Map<Integer, @Nullable Object> indexes = new LinkedHashMap<>();
        for (int each : arrived) {
            indexes.put(each, parties - 1 - indexes.size());
        }
        return new Step<>(initialState(), indexes);
    }

    private static Step<State> dismiss(State state, boolean staysBroken) {
        Step<State> step = Step.waiting(new State(List.of(), staysBroken));
        for (int seat : state.waiting()) {
            step = step.and(seat, BROKEN);
        }
        return step;
    }

    @Override
    public List<Step<State>> timeOut(State state, int seat, Call call) {
        return meaningOf(call) == Op.TIMED_AWAIT
                ? List.of(dismiss(state, true).and(seat, Thrown.of(TimeoutException.class)))
                : List.of();
    }

    @Override
    public List<Step<State>> interrupt(State state, int seat, Call call) {
        Op op = meaningOf(call);
        return op == Op.AWAIT || op == Op.TIMED_AWAIT
                ? List.of(dismiss(state, true).and(seat, Thrown.of(InterruptedException.class)))
                : List.of();
    }

    @Override
    public boolean mayReturn(State state, int seat, @Nullable Object result) {
        return !(result instanceof Integer index)
                || index == parties - state.waiting().size();
    }

    @Override
    Returns returns(Call call) {
        return switch (meaningOf(call)) {
            case AWAIT, TIMED_AWAIT -> Returns.OPTIONAL_NUMBER;
            case RESET -> Returns.NOTHING;
            case IS_BROKEN -> Returns.FLAG;
            case WAITING, PARTIES -> Returns.VALUE;
        };
    }
}
