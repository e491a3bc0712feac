package dev.heddle.internal.judge;

import dev.heddle.internal.description.ObjectTest;
import dev.heddle.internal.judge.DualAutomaton.Act;
import dev.heddle.internal.judge.DualAutomaton.Transition;
import dev.heddle.internal.util.Tuples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How the calls of a history advance if they can take more than one step: to wait and be met, or to give up. A <i>way</i> has a
 * slot for each call and then a state. A slot is 0 until its call begins, negative until it ends, and then its result.
 *
 * <p>A call that gives up must leave no trace, though others may have seen it wait, or hold a permit that it then gave back. So
 * a call that can give up also begins as a <i>ghost</i>. The state is a pair: the one with the ghosts gives the results, and the
 * <i>clean</i> one, in which they never came, takes over when a ghost gives up.
 */
final class DualWays {
    /** The slot of a ghost that has taken effect, and so has no seat. */
    private static final int BORROWER = Integer.MIN_VALUE;

    private final Automaton automaton;

    /** Null if no call waits as part of a state. Each then uses seat 0, for its one step. */
    private final @Nullable DualAutomaton seating;

    private final Tuples pairs = new Tuples();

    DualWays(Automaton automaton) {
        this.automaton = automaton;
        seating = automaton instanceof DualAutomaton dual ? dual : null;
        pairOf(Automaton.INITIAL, Automaton.INITIAL);
    }

    static boolean areNeeded(Automaton automaton, ObjectTest test) {
        return automaton instanceof DualAutomaton || test.hasCallsThatGiveUp();
    }

    long weight() {
        return pairs.weight();
    }

    int pairOf(int withGhosts, int clean) {
        return pairs.numberOf(new int[] {withGhosts, clean});
    }

    int stateIn(int[] way) {
        return pairs.at(2 * way[way.length - 1]);
    }

    private int cleanStateIn(int[] way) {
        return pairs.at(2 * way[way.length - 1] + 1);
    }

    private static int slotOf(int seat, boolean isGhost) {
        return -1 - 2 * seat - (isGhost ? 1 : 0);
    }

    private static int seatOf(int slot) {
        return (-1 - slot) / 2;
    }

    private static boolean isGhost(int slot) {
        return slot < 0 && slot % 2 == 0;
    }

    private static boolean hasSlot(int[] way, IntPredicate kind) {
        return Arrays.stream(way, 0, way.length - 1).anyMatch(kind);
    }

    private List<Transition> steps(Act act, int state, int seat, int call) {
        if (seating != null) {
            return seating.steps(act, state, seat, call);
        }
        long step = act == Act.BEGIN ? automaton.step(state, call) : Automaton.BLOCKED;
        return step == Automaton.BLOCKED
                ? List.of()
                : List.of(new Transition(Automaton.stateOf(step), new int[] {Automaton.resultOf(step)}));
    }

    /** The ways after one more step of a call that has yet to end. */
    List<int[]> successors(int[] way, int index, int call, boolean mayGiveUp) {
        if (isGhost(way[index])) {
            return List.of(withdrawn(way, index, call));
        }
        List<int[]> next = new ArrayList<>();
        boolean begins = way[index] == 0;
        int seat = !begins ? seatOf(way[index]) : seating == null ? 0 : seating.seatFor(stateIn(way), call);
        if (seat >= 0) {
            int[] seated = way.clone();
            seated[index] = slotOf(seat, false);
            addSteps(begins ? Act.BEGIN : Act.TIME_OUT, seated, seat, call, next);
            if (mayGiveUp && seating != null && seating.mayWait(call)) {
                addSteps(Act.INTERRUPT, seated, seat, call, next);
            }
            if (mayGiveUp && begins) {
                addGhosts(way, index, seat, call, next);
            }
        }
        return next;
    }

    private void addSteps(Act act, int[] way, int seat, int call, List<int[]> next) {
        boolean hasGhosts = hasSlot(way, DualWays::isGhost);
        for (Transition step : steps(act, stateIn(way), seat, call)) {
            int[] after = way.clone();
            int[] ended = step.results().clone();
            for (int i = 0; i < way.length - 1; i++) {
                if (way[i] < 0 && way[i] != BORROWER && ended[seatOf(way[i])] != 0) {
                    after[i] = isGhost(way[i]) ? BORROWER : ended[seatOf(way[i])];
                    ended[seatOf(way[i])] = isGhost(way[i]) ? 0 : after[i];
                }
            }
            if (!hasGhosts || step.state() == stateIn(way)) {
                next.add(withStates(after, step.state(), hasGhosts ? cleanStateIn(way) : step.state()));
            }
            // A call with an effect must not owe its result to what a ghost did, or an element could be lost or made
            // up.
            boolean mustAgree = hasSlot(after, slot -> slot == BORROWER);
            for (Transition clean : hasGhosts ? steps(act, cleanStateIn(way), seat, call) : List.<Transition>of()) {
                if (IntStream.range(0, ended.length)
                        .allMatch(each -> mustAgree
                                ? ended[each] == clean.results()[each]
                                : (ended[each] == 0) == (clean.results()[each] == 0))) {
                    next.add(withStates(after, step.state(), clean.state()));
                }
            }
        }
    }

    private void addGhosts(int[] way, int index, int seat, int call, List<int[]> next) {
        for (Transition step : steps(Act.BEGIN, stateIn(way), seat, call)) {
            boolean endsOthers = IntStream.range(0, step.results().length)
                    .anyMatch(each -> each != seat && step.results()[each] != 0);
            if (!endsOthers
                    && step.state() != stateIn(way)
                    && (step.results()[seat] != 0 || seating == null || !seating.gathers())) {
                int[] after = withStates(way, step.state(), cleanStateIn(way));
                after[index] = step.results()[seat] == 0 ? slotOf(seat, true) : BORROWER;
                next.add(after);
            }
        }
    }

    /** The other ghosts go too, and may begin again. */
    private int[] withdrawn(int[] way, int index, int call) {
        int[] after = withStates(way, cleanStateIn(way), cleanStateIn(way));
        for (int i = 0; i < way.length - 1; i++) {
            after[i] = isGhost(way[i]) ? 0 : way[i];
        }
        after[index] = automaton.results.numberOf(automaton.call(call), GaveUp.of(automaton.call(call)));
        return after;
    }

    private int[] withStates(int[] way, int withGhosts, int clean) {
        int[] after = way.clone();
        after[way.length - 1] = pairOf(withGhosts, clean);
        return after;
    }

    /** Whether the pending calls of a way may all stay blocked. Takes, by slot, the call that is pending there or 0. */
    boolean mayStayBlocked(int[] way, int[] pending) {
        for (int i = 0; i < way.length - 1; i++) {
            boolean shouldWait =
                    pending[i] != 0 && seating != null && !seating.gathers() && seating.mayWait(pending[i]);
            if (pending[i] != 0 && (way[i] > 0 || isGhost(way[i]) || (way[i] < 0) != shouldWait)) {
                return false;
            }
        }
        return (seating == null || seating.mayRest(stateIn(way))) && !canEndAny(way, pending);
    }

    private boolean canEndAny(int[] way, int[] pending) {
        for (int i = 0; i < way.length - 1; i++) {
            for (int[] next : pending[i] == 0 ? List.<int[]>of() : successors(way, i, pending[i], false)) {
                if (IntStream.range(0, way.length - 1).anyMatch(each -> pending[each] != 0 && next[each] > 0)
                        || canEndAny(next, pending)) {
                    return true;
                }
            }
        }
        return false;
    }
}
