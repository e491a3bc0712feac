package dev.heddle.internal.model.guidance;

import dev.heddle.MisuseException;
import dev.heddle.internal.judge.Judge;
import dev.heddle.internal.judge.Linearizations;
import dev.heddle.internal.scenario.Plan;
import dev.heddle.internal.scenario.PlannedCall;
import dev.heddle.internal.util.StateTable;
import dev.heddle.vm.internal.CannotRunException;
import dev.heddle.vm.internal.GuestThread;
import dev.heddle.vm.internal.Hasher;
import dev.heddle.vm.internal.Machine;
import dev.heddle.vm.internal.Scope;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Stops one call at each of its steps, lets whole calls of another thread come in between, and then looks for damage. It is
 * far cheaper than a search, and most defects need no more. What it misses is not cleared.
 */
final class InterruptionScan {
    private static final int MOST_POINTS = 300;
    private static final int MOST_WAITS = 50;
    private static final int CALL_COST = 3;

    /** In place of a node of the judge's: the call did not end by itself. */
    private static final int STUCK = Integer.MIN_VALUE;

    @Nullable
    Plan suspect;

    /** In steps, roughly. */
    long work;

    private final SequenceRunner runner;
    private final Observers observers;
    private final Machine machine;
    private final Judge judge;
    private final StateTable observed = new StateTable();

    /** The interrupted call, and then the intruders. */
    private final List<ReadyCall> parallel = new ArrayList<>();

    private CallSequence start;
    private List<PlannedCall> before = List.of();
    private long limit;

    InterruptionScan(SequenceRunner runner, Observers observers) {
        this.runner = runner;
        this.observers = observers;
        this.machine = runner.machine;
        this.judge = runner.judge;
        start = runner.empty;
    }

    /**
     * Interrupts each of some calls after a sequence.
     *
     * @param intruders for each call of the other thread in turn, its choices
     * @param until the work at which to stop
     */
    void scan(CallSequence from, List<ReadyCall> victims, List<List<ReadyCall>> intruders, long until) {
        limit = until;
        start = from;
        before = from.calls();
        try {
            int node = goesOn() ? runner.nodeOf(from) : STUCK;
            for (int i = 0; node >= 0 && i < victims.size() && goesOn(); i++) {
                // A first pass learns what is written, and so where a call can be interrupted.
                for (int version = -1; version != machine.assumptions().version() && goesOn(); ) {
                    version = machine.assumptions().version();
                    runner.moveTo(from);
                    interrupt(victims.get(i), node, intruders);
                }
            }
        } catch (CannotRunException | MisuseException unusable) {
            // If that matters, a search will meet it too, and in a scenario that the report can name.
            work += MOST_POINTS;
        }
    }

    private boolean goesOn() {
        return suspect == null && work < limit;
    }

    private void interrupt(ReadyCall victim, int node, List<List<ReadyCall>> intruders) {
        parallel.clear();
        parallel.add(victim);
        GuestThread thread = machine.thread(victim.thread());
        int started = judge.start(node, victim.thread(), victim.number());
        machine.begin(thread, victim.invocation());
        for (int point = 0;
                point < MOST_POINTS && goesOn() && machine.options(thread) > 0 && thread.loops() < MOST_POINTS;
                point++) {
            work++;
            if (machine.step(thread, 0, Scope.CONCURRENT)) {
                return;
            }
            intrude(started, intruders);
        }
    }

    /** Leaves the machine as it found it. Every intruder but the last must change the state. */
    private void intrude(int node, List<List<ReadyCall>> intruders) {
        boolean isLast = parallel.size() == intruders.size();
        long state = isLast ? 0 : fingerprint();
        int mark = machine.mark();
        for (ReadyCall intruder : intruders.get(parallel.size() - 1)) {
            parallel.add(intruder);
            int after = goesOn() ? runWhole(intruder, node) : STUCK;
            if (after >= 0 && isLast) {
                int waiting = after;
                after = finish(parallel.get(0), after);
                if (after >= 0) {
                    observe(after);
                } else if (after == STUCK && isLeftWaiting(waiting)) {
                    after = Linearizations.NONE;
                }
            } else if (after >= 0 && fingerprint() != state) {
                intrude(after, intruders);
            }
            if (after == Linearizations.NONE) {
                accuse(List.of());
            }
            parallel.remove(parallel.size() - 1);
            machine.undo(mark);
        }
        machine.release(mark);
    }

    /** Whether the interrupted call is blocked for good where the specification would let it return. */
    private boolean isLeftWaiting(int node) {
        ReadyCall victim = parallel.get(0);
        GuestThread thread = machine.thread(victim.thread());
        return runner.judgesSequences()
                && machine.options(thread) == 0
                && !thread.isTimed()
                && !runner.fixture.hasStartedThreads()
                && judge.objectionToBlocking(node, List.of(victim.call())) != null;
    }

    private long fingerprint() {
        long state = machine.fingerprint().high();
        work += 1 + machine.floatingCount() / 16;
        return state;
    }

    private void observe(int node) {
        Hasher state = machine.fingerprint();
        state.add(node);
        work += 1 + machine.floatingCount() / 16;
        if (observed.size() != observed.numberOf(state)) {
            return;
        }
        List<PlannedCall> earlier = new ArrayList<>(before);
        earlier.addAll(parallelCalls());
        int[] at = {node};
        if (!runner.invariantsHold()) {
            accuse(List.of());
            return;
        }
        List<PlannedCall> after = observers.observe(earlier, true, call -> {
            at[0] = runWhole(call, at[0]);
            return at[0] < 0 ? 0 : runner.resultOf(call);
        });
        if (at[0] == Linearizations.NONE) {
            accuse(after);
        }
    }

    private int runWhole(ReadyCall call, int node) {
        machine.begin(machine.thread(call.thread()), call.invocation());
        return finish(call, judge.start(node, call.thread(), call.number()));
    }

    /** Runs a call to its end, and returns the judge's node; negative if the run goes no further. */
    private int finish(ReadyCall call, int node) {
        GuestThread thread = machine.thread(call.thread());
        // A long loop is more likely a spin than a walk, unless the object is large.
        long mostLoops = 4L * start.length;
        for (int waits = 0; waits < MOST_WAITS && machine.options(thread) > 0 && thread.loops() <= mostLoops; waits++) {
            work += CALL_COST + start.length / 32;
            if (machine.step(thread, 0, Scope.LAST_THREAD)) {
                return runner.isProgrammingError(call)
                        ? Linearizations.NONE
                        : judge.finish(node, call.thread(), runner.resultOf(call));
            }
        }
        work += thread.loops() / 8;
        return STUCK;
    }

    private void accuse(List<PlannedCall> after) {
        if (suspect != null) {
            return;
        }
        suspect = Plan.spread(before, parallelCalls(), after, runner.limits.threads(), machine.salt());
    }

    private List<PlannedCall> parallelCalls() {
        List<PlannedCall> calls = new ArrayList<>();
        for (ReadyCall call : parallel) {
            calls.add(call.call());
        }
        return calls;
    }
}
