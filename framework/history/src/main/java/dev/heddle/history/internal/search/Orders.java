package dev.heddle.history.internal.search;

import dev.heddle.history.Operation;
import dev.heddle.history.Outcome;
import dev.heddle.history.Specification;
import dev.heddle.history.internal.Values;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Helpers for orders of calls. */
final class Orders {
    /** A call and a time within it at which it takes effect. */
    record Timed(long time, Operation operation) {}

    private Orders() {}

    /** Sorts by time; calls of one time keep their order. */
    static List<Operation> byTime(List<Timed> calls) {
        calls.sort(Comparator.comparingLong(Timed::time));
        return calls.stream().map(Timed::operation).toList();
    }

    /** Merges orders of independent calls. Each call takes effect at the latest start up to it in its own order. */
    static List<Operation> merge(List<List<Operation>> orders) {
        if (orders.size() == 1) {
            return orders.get(0);
        }
        List<Timed> all = new ArrayList<>();
        for (List<Operation> order : orders) {
            long time = Long.MIN_VALUE;
            for (Operation operation : order) {
                time = Math.max(time, operation.start());
                all.add(new Timed(time, operation));
            }
        }
        return byTime(all);
    }

    /** Runs an order. Returns the last outcome, or null if the order breaks real time or the specification. */
    static <S> @Nullable Outcome<S> replay(Specification<S> specification, List<Operation> order) {
        Outcome<S> outcome = new Outcome<>(null, specification.initialState());
        long time = Long.MIN_VALUE;
        for (Operation operation : order) {
            time = Math.max(time, operation.start());
            outcome = specification.apply(outcome.state(), operation.call());
            if (outcome == null
                    || time > operation.end()
                    || (operation.isFinished()
                            && !Values.matches(
                                    specification, operation.call(), outcome.result(), operation.result()))) {
                return null;
            }
        }
        return outcome;
    }
}
