package dev.heddle.internal.search;

import dev.heddle.internal.harness.Move;

/** Which schedules a depth-first search tries. */
enum Bound {
    NONE,
    /** Those that take the turn from a thread that could go on only so often. */
    PREEMPTIONS,
    /** Those that change threads only so often. */
    SWITCHES;

    /** A spinning thread must not use the search up, and a longer turn would be no help to a reader. */
    private static final int LONGEST_TURN = 500;

    /** What is left of the bound if a thread moves next; negative if it may not. */
    int allowanceAfter(Visit visit, int thread) {
        if (this == NONE) {
            return 0;
        }
        int allowance = visit.allowance;
        int last = visit.depth == 0 ? thread : visit.lastThread();
        if (this == SWITCHES) {
            return last != thread ? allowance - 1 : visit.streak > LONGEST_TURN ? -1 : allowance;
        }
        boolean lastCanMove = false;
        boolean otherCanMove = false;
        for (int index = 0; index < visit.moveCount; index++) {
            if (!Move.isOptional(visit.move(index))) {
                lastCanMove |= Move.thread(visit.move(index)) == last;
                otherCanMove |= Move.thread(visit.move(index)) != last;
            }
        }
        if (visit.streak >= Runaways.TURN && otherCanMove) {
            // A thread that has run this long may be spinning, so it gives way, and that costs nothing.
            return last == thread ? -1 : allowance;
        }
        return last != thread && lastCanMove ? allowance - 1 : allowance;
    }
}
