package dev.heddle.internal.model.search;

import dev.heddle.internal.model.harness.Harness;
import dev.heddle.internal.model.harness.Move;
import dev.heddle.internal.model.harness.Recorder;
import dev.heddle.internal.result.Failure;
import dev.heddle.internal.result.FailureKind;
import dev.heddle.internal.util.IntList;
import dev.heddle.vm.internal.Action;
import dev.heddle.vm.internal.Event;
import dev.heddle.vm.internal.Footprint;
import dev.heddle.vm.internal.Frame;
import dev.heddle.vm.internal.Machine;
import dev.heddle.vm.internal.Origin;
import dev.heddle.vm.internal.jit.NotInlined;
import java.util.ArrayList;
import java.util.List;

/**
 * A data race is a state with two moves whose first accesses conflict, one of them plain. A <i>footprint</i> packs such
 * an access: its cell, whether it writes, whether it is plain, and whether it is less than volatile.
 */
public final class Races {
    private static final int WRITES = 1;
    private static final int PLAIN = 2;

    private static final int WEAK = 4;
    private static final int CELL_SHIFT = 3;

    private Races() {}

    /** Of the move just made; 0 if it made no visible access. Entering a monitor counts as a write that cannot race. */
    @NotInlined
    public static int footprint(Machine machine) {
        Footprint last = machine.footprint();
        int cell = last.firstCell();
        int monitor = last.monitorCell();
        if (cell == 0) {
            return monitor == 0 ? 0 : monitor << CELL_SHIFT | WRITES;
        }
        return cell << CELL_SHIFT
                | (last.isFirstAccessWeak() ? WEAK : 0)
                | (last.firstAccessWrites() ? WRITES : 0)
                | (last.firstAccessCanRace() ? PLAIN : 0);
    }

    static int cellOf(int footprint) {
        return footprint >> CELL_SHIFT;
    }

    /** Whether two accesses conflict and are not both volatile. A program with no such pair behaves the same under Java's model. */
    public static boolean areUnordered(int move, int footprint, int otherMove, int otherFootprint) {
        return ((footprint | otherFootprint) & (WRITES | WEAK)) == (WRITES | WEAK)
                && cellOf(footprint) == cellOf(otherFootprint)
                && Move.thread(move) != Move.thread(otherMove);
    }

    /** Whether two accesses give the same in either order. */
    static boolean commute(int footprint, int other) {
        return cellOf(footprint) != cellOf(other) || ((footprint | other) & WRITES) == 0;
    }

    static boolean race(int move, int footprint, int otherMove, int otherFootprint) {
        return ((footprint | otherFootprint) & (WRITES | PLAIN)) == (WRITES | PLAIN)
                && cellOf(footprint) == cellOf(otherFootprint)
                && Move.thread(move) != Move.thread(otherMove);
    }

    /** Given the moves from one state and their footprints, an earlier move that races with one, or -1. */
    public static int rival(IntList moves, IntList footprints, int first, int index) {
        for (int other = first; other < index; other++) {
            if (race(moves.get(index), footprints.get(index), moves.get(other), footprints.get(other))) {
                return other;
            }
        }
        return -1;
    }

    /** Shows the race in the state that a schedule leads to. The recorder must be new. */
    public static Failure show(Harness harness, Recorder recorder, int[] schedule, int[] racers) {
        recorder.follow(schedule);
        List<String> clauses = new ArrayList<>();
        String variable = "a variable";
        for (int move : racers) {
            Event event = recorder.preview(move);
            if (event != null) {
                variable = event.target();
                clauses.add(harness.nameOf(event.thread())
                        + (event.action() == Action.READ ? " reads it" : " writes it")
                        + (event.stack().isEmpty()
                                ? ""
                                : " at " + event.stack().get(0)
                                        + (event.stack().get(0).origin() == Origin.JDK
                                                ? Frame.placeIn(event.stack())
                                                : "")));
            }
        }
        return failure("Nothing orders two accesses to " + variable + ": " + String.join(", and ", clauses) + ".");
    }

    /** Takes the sentence that names the variable and the accesses. */
    static Failure failure(String sentence) {
        String advice = sentence.contains("]: ")
                ? " The cells of an array are never volatile, even if the field that holds the array is. Use an"
                        + " AtomicIntegerArray or the like, or guard both accesses with one lock."
                : " Make it volatile, or guard both accesses with one lock.";
        return new Failure(FailureKind.DATA_RACE, sentence + advice);
    }

    /** The two racing moves in the state that a schedule leads to. */
    public static int[] find(Harness harness, int[] schedule) {
        harness.restart();
        for (int move : schedule) {
            harness.apply(move);
        }
        IntList moves = new IntList();
        IntList footprints = new IntList();
        harness.addMoves(moves, 0);
        int mark = harness.machine.mark();
        for (int index = 0; index < moves.size(); index++) {
            harness.machine.undo(mark);
            harness.apply(moves.get(index));
            footprints.add(footprint(harness.machine));
            int rival = rival(moves, footprints, 0, index);
            if (rival >= 0) {
                return new int[] {moves.get(rival), moves.get(index)};
            }
        }
        throw new IllegalStateException("A race did not show again on the same schedule");
    }
}
