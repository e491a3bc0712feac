package dev.heddle.internal.judge;

import dev.heddle.history.Thrown;
import dev.heddle.internal.description.OperationDeclaration;
import dev.heddle.internal.description.Waiting;
import dev.heddle.internal.judge.DualAutomaton.Act;
import dev.heddle.internal.judge.DualAutomaton.Transition;
import dev.heddle.internal.scenario.CallFactory;
import dev.heddle.internal.scenario.Plan;
import dev.heddle.internal.scenario.PlannedCall;
import dev.heddle.internal.util.Lists;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Finds the operations whose calls end by meeting. It asks for strict evidence, since what an object does in a meeting is then
 * taken as right: a waiting call that its partners release, although it would still wait if it came after them, and a last
 * partner that needs the waiting call in turn. A call that merely wakes when it should not, or sleeps inside a race, shows neither.
 */
public final class DualOperations {
    private static final int MOST_STATES = 32;
    private static final int MOST_WAITS = 16;

    /** Calls that have begun one after another, the first of which waited. Results are 0 until they end. */
    private record Gathering(int state, List<Integer> calls, List<Integer> seats, List<Integer> results) {}

    private final DualAutomaton automaton;
    private final CallFactory calls;
    private final boolean takesThreadIndex;
    private final Set<Integer> candidates = new LinkedHashSet<>();
    private final Set<String> found = new TreeSet<>();

    private DualOperations(DualAutomaton automaton, CallFactory calls) {
        this.automaton = automaton;
        this.calls = calls;
        takesThreadIndex = calls.takesThreadIndex();
    }

    /** Looks in the states of a scenario, on an automaton in which every call may wait. */
    public static Set<String> in(Plan plan, DualAutomaton automaton, CallFactory calls) {
        DualOperations search = new DualOperations(automaton, calls);
        search.search(plan);
        return search.found;
    }

    private void search(Plan plan) {
        for (PlannedCall call : plan.allCalls()) {
            candidates.add(automaton.numberOf(call));
        }
        List<Integer> states = statesOf(plan);
        boolean anyWaits = false;
        for (int state : states) {
            for (int call : candidates) {
                anyWaits = anyWaits || waits(state, call);
            }
        }
        if (!anyWaits) {
            return;
        }
        candidates.clear();
        for (PlannedCall call : plan.parallel()) {
            candidates.add(automaton.numberOf(call));
        }
        for (PlannedCall call :
                calls.responsesTo(plan.allCalls().get(plan.allCalls().size() - 1))) {
            candidates.add(automaton.numberOf(call));
        }
        int[] waits = new int[calls.test.allOperations().size()];
        for (int state : states) {
            for (int call : candidates) {
                PlannedCall planned = automaton.call(call);
                if (!found.contains(planned.operation.name())
                        && waits[planned.index] < MOST_WAITS
                        && waits(state, call)) {
                    waits[planned.index]++;
                    tryPartners(state, call);
                }
            }
        }
    }

    /** The first, and those that the calls lead to from where the parallel part starts. */
    private List<Integer> statesOf(Plan plan) {
        int start = Automaton.INITIAL;
        for (PlannedCall call : plan.before()) {
            start = afterUnlessItWaits(start, automaton.numberOf(call));
        }
        List<Integer> states = new ArrayList<>(new LinkedHashSet<>(List.of(start, Automaton.INITIAL)));
        List<PlannedCall> later =
                plan.allCalls().subList(plan.before().size(), plan.allCalls().size());
        for (int next = 0; next < states.size(); next++) {
            for (int i = 0;
                    i < later.size() && states.size() < Math.min(MOST_STATES, 1 << Math.min(later.size(), MOST_WAITS));
                    i++) {
                int after = afterUnlessItWaits(states.get(next), automaton.numberOf(later.get(i)));
                if (!states.contains(after)) {
                    states.add(after);
                }
            }
        }
        return states;
    }

    private boolean waits(int state, int call) {
        int seat = automaton.seatFor(state, call);
        return automaton.steps(Act.BEGIN, state, seat, call).get(0).results()[seat] == 0;
    }

    private int afterUnlessItWaits(int state, int call) {
        return waits(state, call) ? state : Automaton.stateOf(automaton.step(state, call));
    }

    /** Tries each partner; each pair, if the first waits too; and one that waits many times over, as a barrier needs. */
    private void tryPartners(int state, int waiter) {
        OperationDeclaration operation = automaton.call(waiter).operation;
        if (!calls.test.isOwnSpecification()
                && operation.waiting().givingUp() == Waiting.GivingUp.PROMPT_CANCELLATION) {
            found.add(operation.name());
        }
        Gathering alone = Objects.requireNonNull(join(new Gathering(state, List.of(), List.of(), List.of()), waiter));
        for (int first : candidates) {
            Gathering two = examine(state, alone, first);
            boolean partnerWaits = two != null && two.results().get(1) == 0;
            if (two != null && (partnerWaits || operation.body().suspending() != null)) {
                for (int second : candidates) {
                    examine(state, two, second);
                }
            }
            for (Gathering many = partnerWaits ? two : null;
                    many != null && many.calls().size() < automaton.seats; ) {
                many = examine(state, many, takesThreadIndex ? onNextThread(many, first) : first);
            }
        }
    }

    private int onNextThread(Gathering gathering, int like) {
        for (int call : candidates) {
            if (automaton.call(call).index == automaton.call(like).index
                    && automaton.seatFor(gathering.state(), call) >= 0) {
                return call;
            }
        }
        return like;
    }

    /** Adds a partner. Returns the gathering if its first call still waits. */
    private @Nullable Gathering examine(int start, Gathering before, int partner) {
        Gathering after = join(before, partner);
        if (after == null || after.results().get(0) == 0) {
            return after;
        }
        if (isMeeting(start, after) && !isSequential(start, after)) {
            found.add(automaton.call(after.calls().get(0)).operation.name());
        }
        return null;
    }

    private @Nullable Gathering join(Gathering before, int call) {
        int seat = automaton.seatForNewcomer(before.state(), call, takesThreadIndex);
        if (seat < 0) {
            return null;
        }
        Transition step = automaton.steps(Act.BEGIN, before.state(), seat, call).get(0);
        List<Integer> seats = Lists.plus(before.seats(), seat);
        List<Integer> results = new ArrayList<>(Lists.plus(before.results(), 0));
        for (int i = 0; i < seats.size(); i++) {
            results.set(i, results.get(i) != 0 ? results.get(i) : step.results()[seats.get(i)]);
        }
        return new Gathering(step.state(), Lists.plus(before.calls(), call), seats, results);
    }

    private boolean isMeeting(int start, Gathering met) {
        int waiter = met.calls().get(0);
        int last = met.calls().size() - 1;
        int partner = met.calls().get(last);
        int result = met.results().get(last);
        int state = start;
        for (int earlier : met.calls().subList(1, last)) {
            state = afterUnlessItWaits(state, earlier);
        }
        if (waits(afterUnlessItWaits(state, partner), waiter)) {
            long alone = automaton.step(start, waiter);
            return result != 0
                    && (waits(state, partner) || !gives(state, partner, result))
                    && (alone == Automaton.BLOCKED
                            || (givesUp(start, waiter, partner) && !gives(Automaton.stateOf(alone), partner, result)));
        }
        state = afterUnlessItWaits(state, partner);
        // In Kotlin's channels, a send that was suspended before the channel closed still goes through.
        return automaton.call(waiter).operation.body().suspending() != null
                && isThrown(Automaton.resultOf(automaton.step(state, waiter)))
                && !isThrown(met.results().get(0));
    }

    /** Whether a call whose time is up has done nothing, or has broken the object. One that sleeps amid its work has done that work. */
    private boolean givesUp(int start, int waiter, int partner) {
        int after = Automaton.stateOf(automaton.step(start, waiter));
        if (!waits(after, waiter)) {
            return isThrown(Automaton.resultOf(automaton.step(after, waiter)));
        }
        return Automaton.resultOf(automaton.step(after, waiter)) == Automaton.resultOf(automaton.step(start, waiter))
                && Automaton.resultOf(automaton.step(after, partner))
                        == Automaton.resultOf(automaton.step(start, partner));
    }

    /** Whether the calls give the same results one at a time, through their time-outs, with the waiting one first or last. */
    private boolean isSequential(int start, Gathering met) {
        int count = met.calls().size();
        for (int first = 0; first < 2; first++) {
            int state = start;
            int placed = 0;
            for (;
                    placed < count
                            && gives(
                                    state,
                                    met.calls().get((first + placed) % count),
                                    met.results().get((first + placed) % count));
                    placed++) {
                state = Automaton.stateOf(automaton.step(state, met.calls().get((first + placed) % count)));
            }
            if (placed == count) {
                return true;
            }
        }
        return false;
    }

    private boolean gives(int state, int call, int result) {
        long step = automaton.step(state, call);
        return step != Automaton.BLOCKED && Automaton.resultOf(step) == result;
    }

    private boolean isThrown(int result) {
        return automaton.results.get(result) instanceof Thrown;
    }
}
