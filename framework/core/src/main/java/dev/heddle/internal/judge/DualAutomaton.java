package dev.heddle.internal.judge;

import dev.heddle.internal.scenario.PlannedCall;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A specification whose states include the calls that wait, each on a numbered <i>seat</i>, so that one step can end several
 * calls. As an {@link Automaton}, it tells what a call does when no other waits or comes.
 */
public abstract class DualAutomaton extends Automaton {
    /** Seats beyond one for each thread, for the calls that might release those of a scenario. */
    public static final int SPARE_SEATS = 12;

    public enum Act {
        BEGIN,
        /** A waiting call's time is up. */
        TIME_OUT,

        /** A call, waiting or not, gives up with an effect that the specification allows. */
        INTERRUPT
    }

    /** The state after a step, and by seat, the result of the call that the step ends there, or 0. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Transition(int state, int[] results) {}

    /** A record's own methods take 60 ms to link, and every failure comes this way. */
    private record Key(Act act, int state, int seat, int call) {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Key key
                    && act == key.act
                    && state == key.state
                    && seat == key.seat
                    && call == key.call;
        }

        @Override
        public int hashCode() {
            return ((state * 31 + seat) * 31 + call) * 31 + act.name().length();
        }
    }

    public final int threads;
    public final int seats;
    private final boolean perThread;

    /** By state, and then by seat, the call that waits there or 0. */
    private final List<int[]> occupants = new ArrayList<>();

    private final Map<Key, List<Transition>> known = new HashMap<>();

    protected DualAutomaton(boolean perThread, int threads) {
        super(perThread);
        this.perThread = perThread;
        this.threads = threads;
        seats = threads + SPARE_SEATS;
    }

    /** Each way in which an act can go. A call that may not wait has none where it blocks. */
    protected abstract List<Transition> perform(Act act, int state, int seat, int call);

    /** Whether a call can be part of a state. */
    public abstract boolean mayWait(int call);

    /** Whether the calls of a state are right to go on waiting, if no other comes and none has a time-out. */
    public abstract boolean mayRest(int state);

    /** Whether calls wait in a state only to be gathered for a meeting, so that those which stay blocked never begin. */
    public boolean gathers() {
        return false;
    }

    /** Takes the waiting calls of the next new state. */
    protected final void addState(int[] waiting) {
        occupants.add(waiting);
    }

    public final int callAt(int state, int seat) {
        return occupants.get(state)[seat];
    }

    public final int waiters(int state) {
        int count = 0;
        for (int call : occupants.get(state)) {
            count += call != 0 ? 1 : 0;
        }
        return count;
    }

    /** The seat for a call of a scenario, or -1 if there is none. */
    public final int seatFor(int state, int call) {
        int own = call(call).thread;
        return !perThread ? freeSeat(state, 0) : callAt(state, own) == 0 ? own : -1;
    }

    /** As {@link #seatFor}, for a call that a further thread may make, unless the object knows its threads by their indexes. */
    public final int seatForNewcomer(int state, int call, boolean takesThreadIndex) {
        int seat = seatFor(state, call);
        return seat >= 0 || takesThreadIndex ? seat : freeSeat(state, threads);
    }

    private int freeSeat(int state, int first) {
        int seat = first;
        while (seat < seats && callAt(state, seat) != 0) {
            seat++;
        }
        return seat < seats ? seat : -1;
    }

    public final List<Transition> steps(Act act, int state, int seat, int call) {
        Key key = new Key(act, state, seat, call);
        List<Transition> steps = known.get(key);
        if (steps == null) {
            steps = perform(act, state, seat, call);
            known.put(key, steps);
            if (act == Act.BEGIN && (steps.isEmpty() || steps.get(0).results()[seat] == 0)) {
                noteBlocking();
            }
        }
        return steps;
    }

    @Override
    protected final long run(int state, PlannedCall planned) {
        int call = numberOf(planned);
        int seat = seatFor(state, call);
        List<Transition> steps = seat < 0 ? List.of() : steps(Act.BEGIN, state, seat, call);
        if (!steps.isEmpty() && steps.get(0).results()[seat] == 0) {
            steps = steps(Act.TIME_OUT, steps.get(0).state(), seat, call);
        }
        return steps.isEmpty()
                ? BLOCKED
                : transition(steps.get(0).results()[seat], steps.get(0).state());
    }

    @Override
    public final long weight() {
        return super.weight() + (long) (24 + seats) * (known.size() + occupants.size());
    }
}
