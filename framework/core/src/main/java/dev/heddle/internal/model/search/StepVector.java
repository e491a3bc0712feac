package dev.heddle.internal.model.search;

import dev.heddle.internal.util.IntList;
import dev.heddle.vm.internal.Touches;

/** The steps that one thread takes from a state if it runs alone, as what each of them touches. */
final class StepVector {
    /** A lock's cells lie within so many of its monitor's. */
    private static final int CELLS_OF_A_LOCK = 8;

    /** Whether the last step does more than use cells and monitors. */
    boolean signals;

    /** Whether it could be longer. */
    boolean isOpen;

    /** Whether the thread cannot go on after the last step. */
    boolean blocks;

    /** If it cannot, the monitor cell of what it waits for, or 0. */
    int awaited;

    /** Whether the first step is an ordinary one, which no time-out or choice has a part in. */
    boolean isOrdinary;

    /** Each is a cell above a bit that says whether it is written. */
    private final IntList touches = new IntList();

    /** For each step, the end of its touches. */
    private final IntList ends = new IntList();

    private final IntList footprints = new IntList();

    /** One step that may change what every other thread does. */
    static StepVector ofSignal() {
        StepVector vector = new StepVector();
        vector.add(new Touches(), 0, 0);
        vector.signals = true;
        return vector;
    }

    /** Objects from some address up are made within the vector, so no other vector can reach them. Returns whether the step writes. */
    boolean add(Touches step, int footprint, int firstNew) {
        boolean writes = false;
        for (int index = 0; index < step.size(); index++) {
            writes |= step.writes(index);
            if (step.cell(index) < firstNew) {
                touches.add(step.cell(index) << 1 | (step.writes(index) ? 1 : 0));
            }
        }
        ends.add(touches.size());
        footprints.add(Races.cellOf(footprint) < firstNew ? footprint : 0);
        return writes;
    }

    int length() {
        return ends.size();
    }

    /** As {@link Races#footprint}, for the last of so many steps. */
    int footprint(int steps) {
        return footprints.get(steps - 1);
    }

    boolean signalsWithin(int steps) {
        return signals && steps == length();
    }

    /** The first of so many steps that conflicts with any of another vector's from one up to a second; or -1. */
    int firstConflict(int steps, StepVector other, int from, int to) {
        int start = from == 0 ? 0 : other.ends.get(from - 1);
        int end = other.ends.get(to - 1);
        for (int step = 0, own = 0; step < steps; step++) {
            for (; own < ends.get(step); own++) {
                int touch = touches.get(own);
                for (int at = start; at < end; at++) {
                    int rival = other.touches.get(at);
                    if ((touch ^ rival) >> 1 == 0 && ((touch | rival) & 1) != 0) {
                        return step;
                    }
                }
            }
        }
        return -1;
    }

    /** Whether any of so many steps writes to the monitor, or the lock, whose monitor cell is given. */
    boolean writesLock(int steps, int monitor) {
        for (int at = 0; monitor != 0 && at < ends.get(steps - 1); at++) {
            int offset = (touches.get(at) >> 1) - monitor;
            if ((touches.get(at) & 1) != 0 && offset >= 0 && offset < CELLS_OF_A_LOCK) {
                return true;
            }
        }
        return false;
    }

    /** Whether this vector is the same after so many steps of another thread's. */
    boolean survives(StepVector other, int steps) {
        return isOrdinary
                && other.isOrdinary
                && firstConflict(length(), other, 0, steps) < 0
                && !(blocks && (other.signalsWithin(steps) || other.writesLock(steps, awaited)));
    }
}
