package dev.heddle.internal.model.search;

import dev.heddle.internal.model.harness.Move;
import dev.heddle.internal.util.IntList;
import org.jspecify.annotations.Nullable;

/** A state on the path of a depth-first search, and its moves. One object serves for all states at its depth. */
final class PathNode {
    private static final int FOOTPRINT = 1;
    private static final int EVENT = 2;
    private static final int TARGET = 3;
    private static final int WIDTH = 4;

    final @Nullable PathNode parent;
    final int depth;

    int number;
    int note;
    int mark;

    /** What is left of the search's bound. */
    int allowance;

    /** How many steps in a row the last thread has taken in its call. */
    int streak;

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
        if (details.length < WIDTH * moveCount) {
            details = new int[WIDTH * moveCount];
        }
        for (int index = 0; index < moveCount; index++) {
            details[WIDTH * index] = moves.get(index);
            details[WIDTH * index + FOOTPRINT] = 0;
            details[WIDTH * index + TARGET] = CommutingSteps.UNKNOWN;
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

    /** Whether the current move races with an earlier one. */
    boolean hasRace() {
        boolean found = false;
        for (int other = 0; other < current; other++) {
            found |= Races.race(move(current), footprint(current), move(other), footprint(other));
        }
        return found;
    }

    /** The moves that led here. */
    int[] schedule() {
        int[] schedule = new int[depth];
        for (PathNode at = parent; at != null; at = at.parent) {
            schedule[at.depth] = at.move(at.current);
        }
        return schedule;
    }
}
