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
        boolean otherCanMove = false;
        for (int index = 0; index < node.moveCount; index++) {
            if (!Move.isOptional(node.move(index))) {
                lastCanMove |= Move.thread(node.move(index)) == last;
                otherCanMove |= Move.thread(node.move(index)) != last;
            }
        }
        if (node.streak >= CallLimits.TURN && otherCanMove) {
            // A thread that has run this long may be spinning, so it gives way, and that costs nothing.
            return last == thread ? -1 : allowance;
        }
        return last != thread && lastCanMove ? allowance - 1 : allowance;
    }
}
