package dev.heddle.internal.model.search;

import dev.heddle.internal.model.harness.Harness;
import dev.heddle.internal.model.harness.Move;
import dev.heddle.internal.util.IntList;
import dev.heddle.vm.internal.GuestThread;
import dev.heddle.vm.internal.Machine;
import dev.heddle.vm.internal.Touches;
import dev.heddle.vm.internal.Wait;
import dev.heddle.vm.internal.jit.NotInlined;

/**
 * Cartesian partial-order reduction. From a state, each thread runs on alone, and its <i>vector</i> of steps ends at the first that
 * conflicts with a step of another thread's vector. All steps but the last of each vector then commute with all others, so the
 * states in between are left out. Failures, states at rest and data races all remain.
 *
 * <p>A vector that the last move did not disturb is not run again. If all that follows from its steps has been searched from an
 * earlier state, it is <i>asleep</i>, as in a sleep set, and is not followed either.
 */
final class CartesianVectors {
    private static final int FIRST_STEPS = 2;
    private static final int LONGEST = 64;

    /** A measure of the work so far, which grows with the square of the threads that can move. */
    long comparedPairs;

    private final Harness harness;
    private final Machine machine;
    private final Touches touches = new Touches();
    private final IntList blocked = new IntList();
    private final IntList awaited = new IntList();

    CartesianVectors(Harness harness) {
        this.harness = harness;
        this.machine = harness.machine;
    }

    /** Gives each move of the state that the machine is in its length. This leaves the machine in another state. */
    @NotInlined
    void plan(PathNode node, WorkCounter work) {
        blocked.truncate(0);
        awaited.truncate(0);
        for (int index = 0; index < machine.threadCount(); index++) {
            if (isStuck(index)) {
                blocked.add(index);
                awaited.add(lockOf(machine.thread(index)));
            }
        }
        node.vectors = new StepVector[node.moveCount];
        node.asleep = new int[node.moveCount];
        machine.recordTouches(touches);
        try {
            int learned;
            do {
                learned = machine.assumptions().version();
                runEach(node, work);
            } while (learned != machine.assumptions().version());
            long steps = 0;
            for (StepVector vector : node.vectors) {
                steps += vector.length();
            }
            comparedPairs += steps * steps;
        } finally {
            machine.recordTouches(null);
        }
    }

    /** Most vectors meet a conflict at once, so each gets its first steps before any gets the rest. */
    private void runEach(PathNode node, WorkCounter work) {
        for (int index = 0; index < node.moveCount; index++) {
            node.asleep[index] = 0;
            if (!inherit(node, index)) {
                node.vectors[index] = run(node, index, FIRST_STEPS, work);
            }
            node.setLength(index, node.vectors[index].length());
        }
        for (int index = 0; index < node.moveCount; index++) {
            if (!cut(node, index) && node.vectors[index].isOpen && node.length(index) == node.vectors[index].length()) {
                node.vectors[index] = run(node, index, LONGEST, work);
                node.setLength(index, node.vectors[index].length());
                cut(node, index);
            }
        }
    }

    /** Ends a vector, and each other one, where the two first conflict. Returns whether any did. */
    private static boolean cut(PathNode node, int move) {
        boolean found = false;
        for (int other = 0; other < node.moveCount; other++) {
            int step = areRivals(node, move, other)
                    ? node.vectors[move].firstConflict(node.length(move), node.vectors[other], 0, node.length(other))
                    : -1;
            if (step >= 0) {
                found = true;
                node.setLength(move, step + 1);
                node.setLength(
                        other,
                        node.vectors[other].firstConflict(node.length(other), node.vectors[move], step, step + 1) + 1);
            }
        }
        return found;
    }

    private static boolean areRivals(PathNode node, int move, int other) {
        return Move.thread(node.move(move)) != Move.thread(node.move(other));
    }

    private static boolean endsInConflict(PathNode node, int move, StepVector vector) {
        for (int other = 0; other < node.moveCount; other++) {
            if (areRivals(node, move, other)
                    && node.vectors[other].firstConflict(
                                    node.length(other), vector, vector.length() - 1, vector.length())
                            >= 0) {
                return true;
            }
        }
        return false;
    }

    private boolean isStuck(int index) {
        GuestThread thread = machine.thread(index);
        return thread.isRunning() && machine.options(thread) == 0 && !machine.mayWakeSpuriously(thread);
    }

    /** What a blocked thread waits for, if a step that does not signal could free it. */
    private static int lockOf(GuestThread thread) {
        Wait kind = thread.waitKind();
        return kind == Wait.PARK || kind == Wait.JOIN || kind == Wait.SLEEP ? 0 : thread.nextTarget();
    }

    /** Takes a move's vector over from the state before, if it still holds. */
    private boolean inherit(PathNode node, int index) {
        PathNode parent = node.parent;
        if (parent == null || machine.assumptions().isStale() || Move.thread(node.move(index)) == node.lastThread()) {
            return false;
        }
        int before = 0;
        while (before < parent.moveCount && parent.move(before) != node.move(index)) {
            before++;
        }
        StepVector taken = parent.vectors[parent.current];
        int steps = parent.length(parent.current);
        if (before == parent.moveCount || !parent.vectors[before].survives(taken, steps)) {
            return false;
        }
        StepVector vector = parent.vectors[before];
        for (int i = 0; i < awaited.size(); i++) {
            if (vector.length() > 1 && vector.writesLock(vector.length() - 1, awaited.get(i))) {
                return false;
            }
        }
        int covered = parent.asleep[before];
        // A step that was cut off by a wait would have gone further after the other's.
        boolean mayBlock = taken.blocks && steps == taken.length();
        boolean commute =
                !(vector.signalsWithin(covered) && (mayBlock || taken.signalsWithin(steps))) && taken.isOrdinary;
        node.vectors[index] = vector;
        node.asleep[index] =
                covered > 0 && commute && !(mayBlock && vector.writesLock(covered, taken.awaited)) ? covered : 0;
        return true;
    }

    /** Runs a thread for as long as its steps do nothing but use cells and monitors. */
    private StepVector run(PathNode node, int index, int longest, WorkCounter work) {
        machine.undo(node.mark);
        int first = node.move(index);
        GuestThread thread = machine.thread(Move.thread(first));
        StepVector vector = new StepVector();
        vector.isOrdinary = !Move.isOptional(first) && !thread.isTimed() && thread.waitKind() != Wait.CHOICE;
        int firstNew = machine.nextAddress();
        long anchor = thread.site();
        for (int length = 1; ; length++) {
            work.step();
            touches.clear();
            boolean failed = harness.apply(length == 1 ? first : Move.of(thread.index(), 0)) != null;
            boolean wrote = vector.add(touches, Races.footprint(machine), firstNew);
            long site = thread.site();
            // A thread that only reads, round and round, may well be spinning.
            boolean ends = touches.hasSignal()
                    || failed
                    || !vector.isOrdinary
                    || !canGoOn(thread)
                    || (wrote ? freesAnother() : site == anchor);
            if (ends || length == longest || (longest == LONGEST && endsInConflict(node, index, vector))) {
                vector.isOpen = !ends && length < LONGEST;
                vector.signals = touches.hasSignal() || failed;
                vector.blocks = thread.isRunning() && (thread.isTimed() || machine.options(thread) == 0);
                vector.awaited = vector.blocks ? lockOf(thread) : 0;
                return vector;
            }
            anchor = wrote || Integer.bitCount(length) == 1 ? site : anchor;
        }
    }

    /** Whether a thread that has just moved has one plain step to take next. */
    boolean canGoOn(GuestThread thread) {
        return harness.effects() == 0
                && thread.isRunning()
                && !thread.wasCutShort()
                && !thread.isTimed()
                && machine.options(thread) == 1;
    }

    private boolean freesAnother() {
        for (int i = 0; i < blocked.size(); i++) {
            if (!isStuck(blocked.get(i))) {
                return true;
            }
        }
        return false;
    }
}
