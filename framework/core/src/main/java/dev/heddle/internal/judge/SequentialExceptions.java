package dev.heddle.internal.judge;

import dev.heddle.MisuseException;
import dev.heddle.history.Thrown;
import dev.heddle.internal.scenario.CallFactory;
import dev.heddle.internal.scenario.Plan;
import dev.heddle.internal.scenario.PlannedCall;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Says whether an operation can throw an exception when calls run one at a time, for checks that compare no results. */
final class SequentialExceptions {
    private static final int MOST_STATES = 400;
    private static final int MOST_REPEATS = 100;

    private final Automaton automaton;
    private final CallFactory calls;
    private final Plan plan;
    /** By the operation's index and the result. */
    private final Map<List<Integer>, Boolean> answers = new HashMap<>();

    SequentialExceptions(Automaton automaton, CallFactory calls, Plan plan) {
        this.automaton = automaton;
        this.calls = calls;
        this.plan = plan;
    }

    /** Takes any result. One that is no exception, or a declared one, is always allowed. */
    boolean allows(PlannedCall call, int result) {
        if (!(automaton.results.get(result) instanceof Thrown thrown)) {
            return true;
        }
        return answers.computeIfAbsent(
                List.of(call.index, result), key -> isDeclared(call, thrown) || occurs(call, result));
    }

    private boolean isDeclared(PlannedCall call, Thrown thrown) {
        try {
            return calls.test.isDeclared(
                    call.operation,
                    Class.forName(
                            thrown.className(),
                            false,
                            call.operation.body().home().getClassLoader()));
        } catch (ClassNotFoundException e) {
            return false;
        }
    }

    private boolean occurs(PlannedCall call, int result) {
        Set<Integer> candidates = new LinkedHashSet<>();
        for (PlannedCall each : plan.allCalls()) {
            candidates.add(automaton.numberOf(each));
        }
        for (PlannedCall each : calls.responsesTo(call)) {
            candidates.add(automaton.numberOf(each));
        }
        try {
            return search(call.index, result, candidates);
        } catch (MisuseException notDeterministic) {
            // What a specification that draws at random can throw cannot be listed.
            return true;
        }
    }

    /** Starts from the states of the scenario's own order, and from long runs of one call, which reach a capacity. */
    private boolean search(int operation, int result, Set<Integer> candidates) {
        Set<Integer> seen = new LinkedHashSet<>(List.of(Automaton.INITIAL));
        int state = Automaton.INITIAL;
        for (PlannedCall call : plan.before()) {
            state = after(state, automaton.numberOf(call));
        }
        Deque<Integer> open = new ArrayDeque<>(List.of(state, Automaton.INITIAL));
        seen.add(state);
        for (int visited = 0; !open.isEmpty() && visited < MOST_STATES; visited++) {
            int from = open.remove();
            for (int call : candidates) {
                if (gives(from, call, operation, result)) {
                    return true;
                }
                if (seen.add(after(from, call))) {
                    open.add(after(from, call));
                }
            }
        }
        for (int call : candidates) {
            for (int repeats = 0, at = state; repeats < MOST_REPEATS; repeats++, at = after(at, call)) {
                if (gives(at, call, operation, result)) {
                    return true;
                }
            }
        }
        return false;
    }

    private boolean gives(int state, int call, int operation, int result) {
        long step = automaton.step(state, call);
        return automaton.call(call).index == operation
                && step != Automaton.BLOCKED
                && Automaton.resultOf(step) == result;
    }

    private int after(int state, int call) {
        long step = automaton.step(state, call);
        return step == Automaton.BLOCKED ? state : Automaton.stateOf(step);
    }
}
