package dev.heddle.internal.judge;

import dev.heddle.internal.judge.DualAutomaton.Act;
import dev.heddle.internal.judge.DualAutomaton.Transition;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.PriorityQueue;

/**
 * Looks for further calls that release one that stays blocked on a {@link DualAutomaton}. They must leave nobody waiting in
 * its place, or a barrier that forgets one party in each round would pass.
 */
final class DualReleases {
    private static final int MOST_STATES = 300;
    private static final int MOST_REPEATS = 120;

    private final DualAutomaton automaton;
    private final boolean takesThreadIndex;

    DualReleases(DualAutomaton automaton, boolean takesThreadIndex) {
        this.automaton = automaton;
        this.takesThreadIndex = takesThreadIndex;
    }

    boolean canRelease(int state, int blocked, int[] calls) {
        return repeatsRelease(state, blocked, calls) || anyRelease(state, blocked, calls);
    }

    /** A barrier or a latch needs one call many times over. */
    private boolean repeatsRelease(int state, int blocked, int[] calls) {
        int[] reached = new int[calls.length];
        Arrays.fill(reached, state);
        for (int repeats = 0; repeats < MOST_REPEATS; repeats++) {
            for (int i = 0; i < calls.length; i++) {
                List<Transition> steps = begin(reached[i], calls[i]);
                reached[i] = steps.isEmpty() ? reached[i] : steps.get(0).state();
                if (!steps.isEmpty() && isReleased(reached[i], blocked)) {
                    return true;
                }
            }
        }
        return false;
    }

    private boolean anyRelease(int state, int blocked, int[] calls) {
        BitSet seen = new BitSet();
        // By the number of waiting calls, and then in the order found.
        PriorityQueue<int[]> open = new PriorityQueue<>(Arrays::compare);
        open.add(new int[] {0, 0, state});
        while (!open.isEmpty() && seen.cardinality() < MOST_STATES) {
            int at = open.remove()[2];
            for (int call : calls) {
                for (Transition step : begin(at, call)) {
                    if (isReleased(step.state(), blocked)) {
                        return true;
                    }
                    if (!seen.get(step.state())) {
                        seen.set(step.state());
                        open.add(new int[] {automaton.waiters(step.state()), seen.cardinality(), step.state()});
                    }
                }
            }
        }
        return false;
    }

    private List<Transition> begin(int state, int call) {
        int seat = automaton.seatForNewcomer(state, call, takesThreadIndex);
        return seat < 0 ? List.of() : automaton.steps(Act.BEGIN, state, seat, call);
    }

    private boolean isReleased(int state, int blocked) {
        if (!automaton.mayWait(blocked)) {
            return !begin(state, blocked).isEmpty();
        }
        for (int seat = 0; seat < automaton.seats; seat++) {
            int call = automaton.callAt(state, seat);
            if (call != 0
                    && (automaton.call(call).index == automaton.call(blocked).index
                            || !automaton.call(call).operation.isDeclaredBlocking())) {
                return false;
            }
        }
        return true;
    }
}
