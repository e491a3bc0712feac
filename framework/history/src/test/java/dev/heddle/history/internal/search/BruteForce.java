package dev.heddle.history.internal.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.history.Operation;
import dev.heddle.history.Outcome;
import dev.heddle.history.Specification;
import dev.heddle.history.internal.Values;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The definition of linearizability, run as it is written: every order, with no memo, keys or pruning. */
final class BruteForce<S> {
    private final Specification<S> specification;
    private final List<Operation> operations;
    private final List<Operation> byEnd;

    BruteForce(Specification<S> specification, List<Operation> operations) {
        this.specification = specification;
        this.operations = operations;
        this.byEnd = operations.stream()
                .filter(Operation::isFinished)
                .sorted(Comparator.comparingLong(Operation::end))
                .toList();
    }

    /** Null if the history is linearizable. */
    Operation firstImpossible() {
        for (int count = 1; count <= byEnd.size(); count++) {
            Set<Object> found = new HashSet<>();
            explore(specification.initialState(), operations, byEnd.subList(0, count), null, null, found);
            if (found.isEmpty()) {
                return byEnd.get(count - 1);
            }
        }
        return null;
    }

    Set<Object> possibleResults(Operation free) {
        Set<Object> found = new HashSet<>();
        explore(specification.initialState(), operations, byEnd.subList(0, byEnd.indexOf(free) + 1), free, null, found);
        return found;
    }

    private void explore(
            S state,
            List<Operation> left,
            List<Operation> needed,
            Operation free,
            Object freeResult,
            Set<Object> found) {
        if (Collections.disjoint(left, needed)) {
            found.add(freeResult);
            return;
        }
        for (Operation next : left) {
            if (free == null && !found.isEmpty()) {
                return;
            }
            Outcome<S> outcome = mayGoFirst(next, left) ? specification.apply(state, next.call()) : null;
            if (outcome != null && (next.equals(free) || explains(outcome, next))) {
                List<Operation> rest = new ArrayList<>(left);
                rest.remove(next);
                explore(
                        outcome.state(),
                        rest,
                        needed,
                        free,
                        next.equals(free) ? Values.normalize(outcome.result()) : freeResult,
                        found);
            }
        }
    }

    /** Asserts that an order is valid and holds every call that ended before a time. */
    void assertValid(List<Operation> order, long time) {
        List<Operation> left = new ArrayList<>(operations);
        S state = specification.initialState();
        for (Operation next : order) {
            Outcome<S> outcome = specification.apply(state, next.call());
            assertThat(mayGoFirst(next, left) && left.remove(next) && outcome != null && explains(outcome, next))
                    .as("%s is valid at its place in %s", next, order)
                    .isTrue();
            state = outcome.state();
        }
        assertThat(left).noneMatch(operation -> operation.end() < time);
    }

    private static boolean mayGoFirst(Operation next, List<Operation> left) {
        return left.stream().noneMatch(other -> other.end() < next.start());
    }

    private boolean explains(Outcome<S> outcome, Operation operation) {
        return !operation.isFinished()
                || Values.matches(specification, operation.call(), outcome.result(), operation.result());
    }
}
