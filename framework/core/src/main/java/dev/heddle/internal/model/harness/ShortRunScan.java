package dev.heddle.internal.model.harness;

import dev.heddle.internal.description.ObjectTest;
import dev.heddle.internal.judge.Judge;
import dev.heddle.internal.scenario.CallFactory;
import dev.heddle.internal.scenario.Plan;
import dev.heddle.internal.scenario.PlannedCall;
import dev.heddle.internal.util.GeneratorKinds;
import dev.heddle.internal.util.StateTable;
import dev.heddle.vm.internal.GuestThread;
import dev.heddle.vm.internal.Invocation;
import dev.heddle.vm.internal.Machine;
import dev.heddle.vm.internal.Scope;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a scenario worth searching. Most defects show when one call is interrupted once, and a few whole calls of
 * another thread come in between. Such runs share their beginnings and need no fingerprint a step, so all the short ones
 * can be tried for the price of a few dozen searches. What it finds is only a suspect, and what it misses is not cleared.
 */
public final class ShortRunScan {
    private static final int LONGEST_PREFIX = 3;
    private static final int MOST_INTRUDERS = 4;
    private static final int POSITIONS = LONGEST_PREFIX + 1 + MOST_INTRUDERS;
    private static final int MOST_POINTS = 40;

    /** In place of a node of the judge's: the call did not end by itself. */
    private static final int STUCK = Integer.MIN_VALUE;

    private record Candidate(PlannedCall call, Invocation invocation, int number) {}

    private final Fixture fixture;
    private final Machine machine;
    private final CallFactory calls;
    private final ObjectTest test;
    private final Judge judge;
    private final StateTable prefixStates = new StateTable();

    /** By place in the run and thread, the calls that may come there. */
    private final List<List<Candidate>> candidates = new ArrayList<>();

    /** The calls of the current run: those before, the interrupted one, and the intruders. */
    private final List<Candidate> run = new ArrayList<>();

    private int prefixLength;
    private int victimThread;

    /** Counts up from minus the budget. */
    private int spent;

    private @Nullable Plan suspect;

    /** Takes a fixture of two workers or more, whose subject is newly made. */
    public ShortRunScan(Fixture fixture, CallFactory calls, Judge judge) {
        this.fixture = fixture;
        this.machine = fixture.machine;
        this.calls = calls;
        this.test = calls.test;
        this.judge = judge;
    }

    /** Takes how many calls it may run. A scan runs once. */
    public @Nullable Plan find(int budget) {
        spent = -budget;
        // An unbounded first argument may be a value, which should differ, or a key, which should collide.
        boolean twoWays = false;
        for (int index = 0; index < test.operations.size(); index++) {
            twoWays |= !test.operations.get(index).generators().isEmpty() && isUnbounded(index, 0);
        }
        for (int way = 0; way < (twoWays ? 2 : 1); way++) {
            for (int position = 0; position < 2 * POSITIONS; position++) {
                candidates.add(candidatesAt(position / 2, position % 2, way == 1));
            }
        }
        for (int size = 1; size <= LONGEST_PREFIX + MOST_INTRUDERS && goesOn(); size++) {
            for (int way = 0; way < (twoWays ? 2 : 1); way++) {
                for (prefixLength = Math.max(0, size - MOST_INTRUDERS);
                        prefixLength <= Math.min(size - 1, LONGEST_PREFIX);
                        prefixLength++) {
                    prefixStates.clear();
                    buildPrefix(judge.initial(), way, size - prefixLength);
                }
            }
        }
        return suspect;
    }

    private boolean goesOn() {
        return suspect == null && spent < 0;
    }

    private boolean isUnbounded(int operation, int parameter) {
        Object generator = test.operations.get(operation).generators().get(parameter);
        return !(generator instanceof GeneratorKinds.Bounded || generator instanceof GeneratorKinds.Unique);
    }

    private List<Candidate> candidatesAt(int position, int thread, boolean keysCollide) {
        List<Candidate> found = new ArrayList<>();
        for (int index = 0; index < test.operations.size(); index++) {
            int owner = calls.threadFor(index, 2);
            if (!test.operations.get(index).once() && (owner < 0 || owner == thread)) {
                int[] picks = new int[test.operations.get(index).generators().size()];
                for (int i = 0; i < picks.length; i++) {
                    boolean bounded = test.operations.get(index).generators().get(i) instanceof GeneratorKinds.Bounded;
                    picks[i] = i == 0 && (bounded || (keysCollide && isUnbounded(index, 0)))
                            ? 0
                            : position + i * POSITIONS;
                }
                PlannedCall call = calls.generate(index, picks, thread, thread + 1);
                found.add(new Candidate(call, fixture.prepare(call.operation.body(), call), judge.numberOf(call)));
            }
        }
        return found;
    }

    private List<Candidate> next(int way, int thread) {
        return candidates.get(2 * (way * POSITIONS + run.size()) + thread);
    }

    private void buildPrefix(int node, int way, int intruders) {
        int known = prefixStates.size();
        if (prefixStates.numberOf(machine.fingerprint()) < known) {
            return;
        }
        int mark = machine.mark();
        for (int thread = 0; thread < 2; thread++) {
            for (Candidate candidate : next(way, thread)) {
                // Without roles the threads are alike, and one of them will do.
                if (goesOn() && (thread == 0 || calls.hasRoles())) {
                    boolean isVictim = run.size() == prefixLength;
                    run.add(candidate);
                    if (isVictim) {
                        victimThread = thread;
                        interrupt(candidate, node, way, intruders);
                    } else {
                        int after = runWhole(candidate, node);
                        if (after >= 0) {
                            buildPrefix(after, way, intruders);
                        }
                    }
                    run.remove(run.size() - 1);
                    machine.undo(mark);
                }
            }
        }
    }

    private void interrupt(Candidate victim, int node, int way, int intruders) {
        GuestThread thread = machine.thread(victimThread);
        int started = judge.start(node, victimThread, victim.number());
        machine.begin(thread, victim.invocation());
        for (int point = 0; point < MOST_POINTS && goesOn() && machine.options(thread) > 0; point++) {
            if (machine.step(thread, 0, Scope.CONCURRENT)) {
                return;
            }
            intrude(started, way, intruders);
        }
    }

    /** Leaves the machine as it found it. Every intruder but the last must change the state. */
    private void intrude(int node, int way, int left) {
        long state = left > 1 ? machine.fingerprint().high() : 0;
        int mark = machine.mark();
        for (Candidate candidate : next(way, 1 - victimThread)) {
            run.add(candidate);
            int after = goesOn() ? runWhole(candidate, node) : STUCK;
            if (after >= 0 && left == 1) {
                finish(run.get(prefixLength), after);
            } else if (after >= 0 && machine.fingerprint().high() != state) {
                intrude(after, way, left - 1);
            }
            run.remove(run.size() - 1);
            machine.undo(mark);
        }
        machine.release(mark);
    }

    private int runWhole(Candidate candidate, int node) {
        machine.begin(machine.thread(candidate.call().thread), candidate.invocation());
        return finish(candidate, judge.start(node, candidate.call().thread, candidate.number()));
    }

    /** Runs a call to its end, and returns the judge's node; negative if the run goes no further. */
    private int finish(Candidate candidate, int node) {
        GuestThread thread = machine.thread(candidate.call().thread);
        boolean ended = false;
        for (int steps = 0;
                !ended && steps < MOST_POINTS && machine.options(thread) > 0 && !thread.wasCutShort();
                steps++) {
            spent++;
            ended = machine.step(thread, 0, Scope.LAST_THREAD);
        }
        if (!ended) {
            // A spin costs as much as many calls do.
            spent += thread.wasCutShort() ? MOST_POINTS : 0;
            return STUCK;
        }
        int after = judge.finish(
                node,
                thread.index(),
                GuestResults.numberOf(fixture, judge.results(), candidate.call(), candidate.invocation()));
        if (after < 0 && run.size() > prefixLength) {
            suspect = plan();
        }
        return after;
    }

    private Plan plan() {
        List<PlannedCall> all = new ArrayList<>();
        for (Candidate candidate : run) {
            all.add(candidate.call());
        }
        return Plan.spread(
                all.subList(0, prefixLength), all.subList(prefixLength, all.size()), List.of(), 2, machine.salt());
    }
}
