package dev.heddle.internal.model.search;

import dev.heddle.internal.model.harness.Move;
import dev.heddle.internal.util.IntList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A state on the path of a depth-first search, and its moves. One object serves for all states at its depth. */
final class PathNode {
    private static final int FOOTPRINT = 1;
    private static final int EVENT = 2;
    private static final int TARGET = 3;
    private static final int LENGTH = 4;
    private static final int WIDTH = 5;

    final @Nullable PathNode parent;
    final int depth;

    int number;
    int note;
    int mark;

    /** What is left of the search's bound. */
    int allowance;

    /** How many steps in a row the last thread has taken in its call. */
    int streak;

    /** Whether the last thread's next step leads back to a state of its turn. */
    boolean spins;

    /** Whether time has been let pass here, as the threads only spin. */
    boolean letTimePass;

    /** For {@link Chases}: where the last thread stands, or 0; and each thread's rounds of an endless loop. */
    long site;

    long rounds;

    /** For {@link CartesianVectors}, by move: its vector, and after how many of its steps all has been searched, or 0. */
    StepVector[] vectors = {};

    int[] asleep = {};

    int moveCount;

    /** The index of the move that is being followed, or -1. */
    int current;

    /** For each move, itself; and once it has been made or inferred, its footprint, event and target. */
    private int[] details = {};

    private @Nullable PathNode child;

    PathNode(@Nullable PathNode parent) {
        this.parent = parent;
        depth = parent == null ? 0 : parent.depth + 1;
    }

    PathNode child() {
        if (child == null) {
            child = new PathNode(this);
        }
        return child;
    }

    void setMoves(IntList moves) {
        moveCount = moves.size();
        current = -1;
        spins = false;
        letTimePass = false;
        if (details.length < WIDTH * moveCount) {
            details = new int[WIDTH * moveCount];
        }
        for (int index = 0; index < moveCount; index++) {
            details[WIDTH * index] = moves.get(index);
            details[WIDTH * index + FOOTPRINT] = 0;
            details[WIDTH * index + LENGTH] = 1;
            details[WIDTH * index + TARGET] = CommutingSteps.UNKNOWN;
        }
    }

    /** Adds a move once all the others have been followed, and makes it the next. */
    void addMove(int move) {
        details = Arrays.copyOf(details, Math.max(details.length, WIDTH * (moveCount + 1)));
        Arrays.fill(details, WIDTH * moveCount, WIDTH * (moveCount + 1), 0);
        details[WIDTH * moveCount] = move;
        details[WIDTH * moveCount + LENGTH] = 1;
        details[WIDTH * moveCount + TARGET] = CommutingSteps.UNKNOWN;
        current = moveCount++ - 1;
        if (vectors.length == current + 1) {
            vectors = Arrays.copyOf(vectors, moveCount);
            vectors[moveCount - 1] = StepVector.ofSignal();
            asleep = Arrays.copyOf(asleep, moveCount);
        }
    }

    void describe(int index, int footprint, int event) {
        details[WIDTH * index + FOOTPRINT] = footprint;
        details[WIDTH * index + EVENT] = event;
    }

    /** Only simple steps get a target. */
    void setTarget(int index, int state) {
        details[WIDTH * index + TARGET] = state;
    }

    int move(int index) {
        return details[WIDTH * index];
    }

    /** How many steps a move's thread takes before the next state. */
    int length(int index) {
        return details[WIDTH * index + LENGTH];
    }

    void setLength(int index, int steps) {
        details[WIDTH * index + LENGTH] = steps;
    }

    int footprint(int index) {
        return details[WIDTH * index + FOOTPRINT];
    }

    int event(int index) {
        return details[WIDTH * index + EVENT];
    }

    int target(int index) {
        return details[WIDTH * index + TARGET];
    }

    /** The thread whose move led here, or -1. */
    int lastThread() {
        return parent == null ? -1 : Move.thread(parent.move(parent.current));
    }

    /** Whether a state of some number has come up since the last thread took the turn. */
    boolean isInTurn(int state) {
        PathNode at = this;
        while (at.number > state && at.parent != null && at.lastThread() == lastThread()) {
            at = at.parent;
        }
        return at.number == state;
    }

    /** Whether Java need not order the current move with some earlier one. */
    boolean hasUnorderedPair() {
        boolean found = false;
        for (int other = 0; other < current; other++) {
            found |= Races.areUnordered(move(current), footprint(current), move(other), footprint(other));
        }
        return found;
    }

    /** If the last step of the current move races with that of an earlier one, the schedule to just before both. */
    int @Nullable [] scheduleToRace() {
        for (int other = 0; other < current; other++) {
            if (Races.race(move(current), footprint(current), move(other), footprint(other))) {
                IntList schedule = new IntList();
                schedule.addAll(schedule());
                addSteps(other, length(other) - 1, schedule);
                addSteps(current, length(current) - 1, schedule);
                return schedule.toArray();
            }
        }
        return null;
    }

    /** The moves that led here. */
    int[] schedule() {
        PathNode first = this;
        while (first.parent != null) {
            first = first.parent;
        }
        IntList schedule = new IntList();
        for (PathNode at = first; at != this; at = at.child()) {
            at.addSteps(at.current, at.length(at.current), schedule);
        }
        return schedule.toArray();
    }

    private void addSteps(int index, int count, IntList schedule) {
        for (int step = 0; step < count; step++) {
            schedule.add(step == 0 ? move(index) : Move.of(Move.thread(move(index)), 0));
        }
    }
}
