package dev.heddle.internal.judge;

import dev.heddle.MisuseException;
import dev.heddle.history.Specification;
import dev.heddle.history.internal.dual.Dual;
import dev.heddle.internal.scenario.PlannedCall;
import dev.heddle.internal.util.LongMap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A sequential specification with numbered states, calls and results. It runs each call in each state once. */
public abstract class Automaton {
    public static final int INITIAL = 0;

    /** In place of a transition: the call blocks in this state. */
    public static final long BLOCKED = -1;

    public final ResultTable results = new ResultTable();

    private final boolean perThread;
    private final Map<List<Object>, Integer> callNumbers = new HashMap<>();
    private final List<PlannedCall> calls = new ArrayList<>();
    private final LongMap transitions = new LongMap();
    private boolean hasBlocked;

    /** Unless the automaton is per thread, thread 0 makes every call. */
    protected Automaton(boolean perThread) {
        this.perThread = perThread;
    }

    public static Automaton of(Specification<?> specification, int threads) {
        Dual<?> dual;
        try {
            dual = Dual.of(specification);
        } catch (IllegalArgumentException e) {
            throw new MisuseException(String.valueOf(e.getMessage()));
        }
        return dual == null
                ? new SpecificationAutomaton<>(specification)
                : new DualSpecificationAutomaton<>(specification, dual, threads);
    }

    /** Runs a call, and returns {@link #transition} or {@link #BLOCKED}. */
    protected abstract long run(int state, PlannedCall call);

    /** Whether an observed result is acceptable where the specification gives the expected one. */
    public boolean matches(int call, int expected, int observed) {
        return expected == observed;
    }

    /** What tells the arguments of two calls apart. */
    protected Object keyOfArguments(PlannedCall call) {
        return call.arguments;
    }

    /** Numbers calls from 1. */
    public final int numberOf(PlannedCall planned) {
        PlannedCall call = perThread ? planned : planned.on(0);
        List<Object> key = List.of(call.index, call.thread, call.slot, keyOfArguments(call));
        Integer number = callNumbers.get(key);
        if (number == null) {
            calls.add(call);
            number = calls.size();
            callNumbers.put(key, number);
        }
        return number;
    }

    public final PlannedCall call(int number) {
        return calls.get(number - 1);
    }

    public final long step(int state, int call) {
        long key = (long) state << 32 | call;
        long known = transitions.get(key);
        if (known == LongMap.ABSENT) {
            known = run(state, call(call));
            hasBlocked |= known == BLOCKED;
            transitions.put(key, known);
        }
        return known;
    }

    final void noteBlocking() {
        hasBlocked = true;
    }

    /** Whether any call has blocked in any state so far. */
    public final boolean hasBlocked() {
        return hasBlocked;
    }

    /** Roughly how many words of memory the automaton holds. */
    public long weight() {
        return 12L * transitions.size() + 32L * (calls.size() + results.size());
    }

    protected static long transition(int result, int state) {
        return (long) result << 32 | state;
    }

    public static int resultOf(long transition) {
        return (int) (transition >>> 32);
    }

    public static int stateOf(long transition) {
        return (int) transition;
    }

    public static MisuseException notDeterministic(String evidence) {
        return new MisuseException("The specification is not deterministic: the result of " + evidence
                + ". Return results that follow from the earlier calls alone, or give a deterministic specification");
    }
}
