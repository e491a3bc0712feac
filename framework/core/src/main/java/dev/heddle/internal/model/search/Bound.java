package dev.heddle.internal.model.search;

import dev.heddle.internal.model.harness.Move;

/** Which schedules a depth-first search tries. */
public enum Bound {
    NONE,
    /** Those that take the turn from a thread that could go on only so often. */
    PREEMPTIONS,
    /** Those that change threads only so often. */
    SWITCHES;

    /** A spinning thread must not use the search up, and a longer turn would be no help to a reader. */
    private static final int LONGEST_TURN = 500;

    /** What is left of the bound if a thread moves next; negative if it may not. */
    int allowanceAfter(PathNode node, int thread) {
        if (this == NONE) {
            return 0;
        }
        int allowance = node.allowance;
        int last = node.depth == 0 ? thread : node.lastThread();
        if (this == SWITCHES) {
            return last != thread ? allowance - 1 : node.streak > LONGEST_TURN ? -1 : allowance;
        }
        boolean lastCanMove = false;
        for (int index = 0; index < node.moveCount; index++) {
            lastCanMove |= Move.thread(node.move(index)) == last && !Move.isOptional(node.move(index));
        }
        // A thread that has come full circle is spinning, and gives way at no cost.
        return last != thread && lastCanMove && !node.spins ? allowance - 1 : allowance;
    }
}
