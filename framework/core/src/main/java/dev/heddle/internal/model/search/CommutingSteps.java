package dev.heddle.internal.model.search;

import dev.heddle.internal.model.harness.Harness;
import dev.heddle.internal.model.harness.Move;
import dev.heddle.vm.internal.jit.NotInlined;
import java.util.Arrays;

/**
 * Tells where a move leads without making it. If two simple steps from one state touch different cells, or only read,
 * then either order leads to the same state. So once the search has taken one order, it knows the
 * end of the other. No state and no move is left out, which keeps cycles and races as they are.
 *
 * <p>The second order mostly comes soon after the first, so only the moves of recent states are kept.
 */
final class CommutingSteps {
    static final int UNKNOWN = -1;

    private static final int ENTRIES = 1 << 15;

    /** A state's number, a thread, and the number plus one of the state to which that thread's simple step leads. */
    private final long[] entries = new long[ENTRIES];

    /** The entries from here on are empty. */
    private int used;

    private final Harness harness;

    CommutingSteps(Harness harness) {
        this.harness = harness;
    }

    void clear() {
        Arrays.fill(entries, 0, used, 0);
        used = 0;
    }

    void record(int state, int thread, int target) {
        if (Math.max(state, target + 1) < 1 << 29 && thread < Move.LOW_THREADS) {
            int at = home(state, thread);
            entries[at] = keyOf(state, thread) << 29 | (target + 1);
            used = Math.max(used, at + 1);
        }
    }

    /** Works out the moves of the state that the harness has just entered that commute with the one that led to it. */
    @NotInlined
    void infer(PathNode parent, PathNode entered) {
        int taken = parent.current;
        if (parent.target(taken) == UNKNOWN) {
            return;
        }
        for (int sibling = 0; sibling < parent.moveCount; sibling++) {
            if (sibling == taken
                    || parent.target(sibling) == UNKNOWN
                    || !Races.commute(parent.footprint(sibling), parent.footprint(taken))) {
                continue;
            }
            int move = parent.move(sibling);
            int target = target(parent.target(sibling), Move.thread(parent.move(taken)));
            for (int index = 0; target != UNKNOWN && index < entered.moveCount; index++) {
                if (entered.move(index) == move && !harness.isLast(harness.machine.thread(Move.thread(move)))) {
                    entered.describe(index, parent.footprint(sibling), parent.event(sibling));
                    entered.setTarget(index, target);
                }
            }
        }
    }

    /** Where a thread's simple step leads from a state, or {@link #UNKNOWN}. */
    private int target(int state, int thread) {
        long entry = entries[home(state, thread)];
        return thread < Move.LOW_THREADS && entry >>> 29 == keyOf(state, thread)
                ? ((int) entry & ((1 << 29) - 1)) - 1
                : UNKNOWN;
    }

    private static long keyOf(int state, int thread) {
        return (long) state << 5 | thread;
    }

    private static int home(int state, int thread) {
        return (4 * state + thread) & (ENTRIES - 1);
    }
}
