package dev.heddle.history.internal.dual;

import dev.heddle.history.Call;
import dev.heddle.history.MeetingSpecification;
import dev.heddle.history.Outcome;
import dev.heddle.history.Specification;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A specification in which a call may take effect in two steps: it makes a request and waits, and a step of another call,
 * or its own time-out, ends it. A call that is under way is known by its <i>seat</i>, a number that no other such call has.
 */
public interface Dual<S> {
    /** The state after a step, and by seat, the results of the calls that the step ends. */
    record Step<S>(S state, Map<Integer, @Nullable Object> results) {
        public static <S> Step<S> waiting(S state) {
            return new Step<>(state, Map.of());
        }

        public static <S> Step<S> ending(S state, int seat, @Nullable Object result) {
            return Step.waiting(state).and(seat, result);
        }

        public Step<S> and(int seat, @Nullable Object result) {
            Map<Integer, @Nullable Object> more = new LinkedHashMap<>(results);
            more.put(seat, result);
            return new Step<>(state, more);
        }
    }

    /** Null if the specification's calls only take effect one at a time. */
    static @Nullable Dual<?> of(Specification<?> specification) {
        if (specification instanceof MeetingSpecification<?> meetings) {
            return new Gatherings<>(meetings);
        }
        return specification instanceof Dual<?> dual ? dual : null;
    }

    S initialState();

    /** The ways in which a call can begin. It waits in those that give it no result. */
    List<Step<S>> begin(S state, int seat, Call call);

    /** The ways in which a waiting call can end because its time is up. */
    default List<Step<S>> timeOut(S state, int seat, Call call) {
        return List.of();
    }

    /** The ways in which an interrupt can end a call, waiting or not, other than as if it had never been made. */
    default List<Step<S>> interrupt(S state, int seat, Call call) {
        return List.of();
    }

    /** Whether calls wait in a state only to be gathered for a meeting, so that those which stay blocked never begin. */
    default boolean gathers() {
        return false;
    }

    /** False if a call that has just begun to wait is known not to end with a result. Saying so only speeds up the search. */
    default boolean mayReturn(S state, int seat, @Nullable Object result) {
        return true;
    }

    /** What a call does when no other comes: its outcome, or null if it blocks. */
    default @Nullable Outcome<S> alone(S state, Call call) {
        int seat = Integer.MAX_VALUE;
        Step<S> step = begin(state, seat, call).get(0);
        List<Step<S>> ends = step.results().containsKey(seat) ? List.of(step) : timeOut(step.state(), seat, call);
        return ends.isEmpty()
                ? null
                : new Outcome<>(ends.get(0).results().get(seat), ends.get(0).state());
    }
}
