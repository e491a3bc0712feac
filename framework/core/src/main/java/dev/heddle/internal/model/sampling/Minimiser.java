package dev.heddle.internal.model.sampling;

import dev.heddle.internal.model.harness.Harness;
import dev.heddle.internal.model.harness.Move;
import dev.heddle.internal.model.search.Witness;
import dev.heddle.internal.model.search.WorkCounter;
import dev.heddle.vm.internal.CannotRunException;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Takes the changes of thread out of a failing schedule, by delta debugging. It cuts the schedule off as early as it can, since the
 * rest of a run seldom needs any; and then it drops stretches of turns, or sorts them by thread, from long stretches to short.
 */
public final class Minimiser {
    /** It may take so many steps for each of the schedule's, within these limits. */
    private static final int TRIES = 14;

    private static final long LEAST_STEPS = 100_000;
    private static final long MOST_STEPS = 10_000_000;

    private final Harness harness;
    private final RunMaker runMaker;
    private final Witness original;
    private final WorkCounter work;
    private final long lastStep;
    private Witness best;
    private Turns turns;
    private int switches;
    private Runnable learned;

    private int improvements;

    private Minimiser(Harness harness, Witness witness, WorkCounter work) {
        this.harness = harness;
        this.work = work;
        runMaker = new RunMaker(harness);
        original = witness;
        best = witness;
        turns = Turns.of(witness.schedule());
        switches = witness.switches();
        learned = harness.machine.assumptions().snapshot();
        lastStep = work.steps + Math.max(LEAST_STEPS, Math.min(MOST_STEPS, TRIES * turns.steps()));
    }

    /** A schedule of the same failure with no more switches. If the work is cancelled, the best so far. */
    public static Witness minimise(Harness harness, Witness witness, WorkCounter work) {
        Minimiser minimiser = new Minimiser(harness, witness, work);
        try {
            minimiser.cutOff();
            for (int before = -1; before != minimiser.improvements && minimiser.hasBudget(); ) {
                before = minimiser.improvements;
                minimiser.simplify();
            }
        } catch (WorkCounter.CancelledException e) {
            minimiser.learned.run();
        }
        return minimiser.best.by(witness.route());
    }

    private boolean hasBudget() {
        return work.steps < lastStep;
    }

    private void cutOff() {
        Turns whole = turns;
        int tooFew = -1;
        int enough = 0;
        while (enough < whole.size() && hasBudget() && !fails(new Turns().plus(whole, 0, enough))) {
            tooFew = enough;
            enough = 4 * enough + 2;
        }
        for (enough = Math.min(enough, whole.size()); enough - tooFew > 1 && hasBudget(); ) {
            int middle = (tooFew + enough) / 2;
            if (fails(new Turns().plus(whole, 0, middle))) {
                enough = middle;
            } else {
                tooFew = middle;
            }
        }
    }

    private void simplify() {
        for (int width = Integer.highestOneBit(turns.size()); width > 0; width /= 2) {
            for (int from = 0; from < turns.size() && hasBudget(); ) {
                int before = improvements;
                tryStretch(from, Math.min(turns.size(), from + width));
                from += improvements != before ? 0 : Math.max(1, width / 2);
            }
        }
    }

    private void tryStretch(int from, int to) {
        int before = improvements;
        Turns old = turns;
        fails(new Turns().plus(old, 0, from).plus(old, to, old.size()));
        if (improvements == before && to - from == 1) {
            Turns longer = new Turns().plus(old, 0, to);
            longer.add(Move.of(old.thread(from), 0), Integer.MAX_VALUE);
            fails(longer.plus(old, to, old.size()));
        }
        for (int backwards = 0; backwards < 2 && improvements == before; backwards++) {
            Turns sorted = sorted(old, from, to, backwards == 1);
            if (sorted.size() < to - from) {
                fails(new Turns()
                        .plus(old, 0, from)
                        .plus(sorted, 0, sorted.size())
                        .plus(old, to, old.size()));
            }
        }
    }

    /** A stretch with each thread's turns together, in the order of the threads' first turns, or else of their last. */
    private static Turns sorted(Turns all, int from, int to, boolean byLast) {
        Map<Integer, Turns> byThread = new LinkedHashMap<>(16, 0.75f, byLast);
        for (int index = from; index < to; index++) {
            Turns own = byThread.get(all.thread(index));
            byThread.put(all.thread(index), (own == null ? new Turns() : own).plus(all, index, index + 1));
        }
        Turns sorted = new Turns();
        for (Turns own : byThread.values()) {
            sorted.plus(own, 0, own.size());
        }
        return sorted;
    }

    /** Says whether some turns lead to the same failure, and keeps their run if it is the best so far. */
    private boolean fails(Turns candidate) {
        int version = harness.machine.assumptions().version();
        boolean same = run(candidate) == RunMaker.Ending.FAILED
                && runMaker.witness().failure().kind() == original.failure().kind()
                && runMaker.witness()
                        .failure()
                        .stack()
                        .equals(original.failure().stack());
        int now = same ? runMaker.witness().switches() : Integer.MAX_VALUE;
        if (now < switches || (now == switches && runMaker.turns.steps() < turns.steps())) {
            improvements++;
            best = runMaker.witness();
            turns = runMaker.turns;
            switches = now;
            learned = harness.machine.assumptions().snapshot();
        } else if (version != harness.machine.assumptions().version()) {
            learned.run();
        }
        return same;
    }

    private RunMaker.Ending run(Turns candidate) {
        long patience = original.schedule().length + 1_000L;
        try {
            RunMaker.Ending ending;
            do {
                harness.restart();
                ending = runMaker.run(new GuidedRun(harness, candidate), patience, 3 * patience, work);
            } while (ending == RunMaker.Ending.STALE);
            return ending;
        } catch (CannotRunException e) {
            // This schedule leads elsewhere, and the failure stands without it.
            return RunMaker.Ending.TOO_LONG;
        }
    }
}
