package dev.heddle.internal.report.text;

import dev.heddle.internal.report.text.LibraryCalls.Stretch;
import dev.heddle.internal.result.Step;
import dev.heddle.vm.internal.Event;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Finds the steps inside libraries that explain a failure: those by which another thread disturbs a preempted call, the steps
 * of that call that they meet, and the writes that a stale read misses. Two accesses meet if they are to one variable, and one writes.
 */
final class Conflicts {
    /** Some accesses, by their variables. */
    private static final class Accesses {
        private final Set<String> used = new HashSet<>();
        private final Set<String> written = new HashSet<>();

        void add(Step step) {
            Event event = step.event();
            if (event != null && isAccess(step, event)) {
                used.add(event.target());
                if (StepText.writes(event)) {
                    written.add(event.target());
                }
            }
        }

        boolean meet(Step step) {
            Event event = step.event();
            return event != null
                    && isAccess(step, event)
                    && (StepText.writes(event) ? used : written).contains(event.target());
        }
    }

    /** Of a schedule with more preempted calls than this, only the last are looked into. */
    private static final int MOST_CALLS = 200;

    private Conflicts() {}

    static BitSet in(List<Step> steps, LibraryCalls calls) {
        BitSet found = new BitSet();
        int room = MOST_CALLS;
        for (int i = calls.all().size() - 1; i >= 0 && room > 0; i--) {
            if (calls.all().get(i).isPreempted) {
                addAround(calls.all().get(i), steps, found);
                room--;
            }
        }
        Set<String> stale = new HashSet<>();
        for (int at = steps.size() - 1; at >= 0; at--) {
            Event event = steps.get(at).event();
            if (event != null && (StepText.lags(event) || steps.get(at).type() == Step.Type.RACE)) {
                stale.add(event.target());
            } else if (event != null && StepText.writes(event) && stale.remove(event.target())) {
                found.set(at);
            }
        }
        return found;
    }

    private static void addAround(Stretch preempted, List<Step> steps, BitSet found) {
        Stretch resumed = preempted.next;
        BitSet call = new BitSet();
        call.set(preempted.from, preempted.to);
        if (resumed != null) {
            call.set(resumed.from, resumed.to);
        }
        BitSet others = new BitSet();
        others.set(preempted.to, resumed == null ? steps.size() : resumed.from);
        addMeeting(call, others, steps, found);
        addMeeting(others, call, steps, found);
    }

    private static void addMeeting(BitSet these, BitSet those, List<Step> steps, BitSet found) {
        Accesses accesses = new Accesses();
        for (int at = those.nextSetBit(0); at >= 0; at = those.nextSetBit(at + 1)) {
            accesses.add(steps.get(at));
        }
        for (int at = these.nextSetBit(0); at >= 0; at = these.nextSetBit(at + 1)) {
            if (accesses.meet(steps.get(at))) {
                found.set(at);
            }
        }
    }

    /** Threads always meet inside a lock, and that explains nothing. */
    private static boolean isAccess(Step step, Event event) {
        return !event.before().isEmpty() && SourcePlaces.outermostLock(step.stack()) < 0;
    }
}
