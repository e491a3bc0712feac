package dev.heddle.internal.judge;

import dev.heddle.MisuseException;
import dev.heddle.history.Call;
import dev.heddle.history.Outcome;
import dev.heddle.history.Specification;
import dev.heddle.history.internal.Values;
import dev.heddle.internal.scenario.PlannedCall;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A {@link Specification}, which runs on the host. */
final class SpecificationAutomaton<S> extends Automaton {
    private final Specification<S> specification;
    private final List<S> states = new ArrayList<>();
    private final Map<S, Integer> numbers = new HashMap<>();

    SpecificationAutomaton(Specification<S> specification) {
        super(false);
        this.specification = specification;
        stateNumber(specification.initialState());
    }

    static MisuseException cannotRun(PlannedCall call, IllegalArgumentException refusal) {
        return new MisuseException(
                "The specification cannot run " + call + ". Name the operation as it does. " + refusal.getMessage());
    }

    private int stateNumber(S state) {
        Integer number = numbers.putIfAbsent(state, states.size());
        if (number != null) {
            return number;
        }
        states.add(state);
        return states.size() - 1;
    }

    @Override
    protected long run(int state, PlannedCall call) {
        Outcome<S> outcome = apply(state, call);
        if (outcome == null) {
            return BLOCKED;
        }
        int result = results.numberOf(call, outcome.result());
        // Asking twice on the shallowest states is enough to catch a specification that draws or counts.
        if (state < 8 && !Objects.equals(results.get(result), resultAgain(state, call))) {
            throw new MisuseException("The specification is not deterministic: " + call + " gave different results in"
                    + " one state. Keep all its state in the state object, and leave out randomness and time");
        }
        return transition(result, stateNumber(outcome.state()));
    }

    private @Nullable Object resultAgain(int state, PlannedCall call) {
        Outcome<S> again = apply(state, call);
        return again == null ? this : results.get(results.numberOf(call, again.result()));
    }

    private @Nullable Outcome<S> apply(int state, PlannedCall call) {
        try {
            return specification.apply(states.get(state), callOf(call));
        } catch (IllegalArgumentException e) {
            throw cannotRun(call, e);
        }
    }

    static Call callOf(PlannedCall call) {
        return new Call(call.operation.name(), call.arguments);
    }

    @Override
    public boolean matches(int call, int expected, int observed) {
        return expected == observed
                || Values.matches(specification, callOf(call(call)), results.get(expected), results.get(observed));
    }
}
