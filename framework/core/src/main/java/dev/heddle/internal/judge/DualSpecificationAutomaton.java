package dev.heddle.internal.judge;

import dev.heddle.history.Call;
import dev.heddle.history.Specification;
import dev.heddle.history.internal.Values;
import dev.heddle.history.internal.dual.Dual;
import dev.heddle.internal.scenario.PlannedCall;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A {@link Specification} whose calls can meet, which runs on the host. */
final class DualSpecificationAutomaton<S> extends DualAutomaton {
    private final Specification<?> specification;
    private final Dual<S> dual;
    private final List<S> states = new ArrayList<>();
    private final Map<List<Object>, Integer> numbers = new HashMap<>();

    DualSpecificationAutomaton(Specification<?> specification, Dual<S> dual, int threads) {
        super(false, threads);
        this.specification = specification;
        this.dual = dual;
        stateNumber(dual.initialState(), new int[seats]);
    }

    private int stateNumber(S state, int[] waiting) {
        Integer number = numbers.putIfAbsent(
                Arrays.asList(state, Arrays.stream(waiting).boxed().toList()), states.size());
        if (number != null) {
            return number;
        }
        states.add(state);
        addState(waiting);
        return states.size() - 1;
    }

    @Override
    protected List<Transition> perform(Act act, int state, int seat, int call) {
        List<Transition> transitions = new ArrayList<>();
        for (Dual.Step<S> step : ask(act, states.get(state), seat, call(call))) {
            int[] waiting = new int[seats];
            Arrays.setAll(waiting, each -> each == seat ? call : callAt(state, each));
            int[] ended = new int[seats];
            for (Map.Entry<Integer, @Nullable Object> result : step.results().entrySet()) {
                PlannedCall waiter = call(waiting[result.getKey()]);
                boolean gaveUp = result.getKey() == seat && act == Act.INTERRUPT;
                ended[result.getKey()] = results.numberOf(waiter, gaveUp ? GaveUp.of(waiter) : result.getValue());
                waiting[result.getKey()] = 0;
            }
            transitions.add(new Transition(stateNumber(step.state(), waiting), ended));
        }
        return transitions;
    }

    private List<Dual.Step<S>> ask(Act act, S state, int seat, PlannedCall planned) {
        Call call = SpecificationAutomaton.callOf(planned);
        try {
            return switch (act) {
                case BEGIN -> dual.begin(state, seat, call);
                case TIME_OUT -> dual.timeOut(state, seat, call);
                case INTERRUPT -> dual.interrupt(state, seat, call);
            };
        } catch (IllegalArgumentException e) {
            throw SpecificationAutomaton.cannotRun(planned, e);
        }
    }

    @Override
    public boolean mayWait(int call) {
        return true;
    }

    @Override
    public boolean mayRest(int state) {
        return true;
    }

    @Override
    public boolean gathers() {
        return dual.gathers();
    }

    @Override
    public boolean matches(int call, int expected, int observed) {
        return expected == observed
                || Values.matches(
                        specification,
                        SpecificationAutomaton.callOf(call(call)),
                        results.get(expected),
                        results.get(observed));
    }
}
