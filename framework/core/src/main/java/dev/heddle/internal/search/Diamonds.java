package dev.heddle.internal.search;

import java.util.Arrays;

/**
 * Tells where a move leads without making it. If two simple steps from one state touch different cells, or only read,
 * then either order leads to the same state. So once the search has been round one side of that diamond, it knows the
 * end of the other. No state and no move is left out, which keeps cycles and races as they are.
 *
 * <p>Diamonds are mostly closed soon after they are opened, so only the moves of recent states are kept.
 */
final class Diamonds {
    static final int UNKNOWN = -1;

    private static final int ENTRIES = 1 << 15;

    /** A state's number, a thread, and the number plus one of the state to which that thread's simple step leads. */
    private final long[] entries = new long[ENTRIES];

    /** The entries from here on are empty. */
    private int used;

    void clear() {
        Arrays.fill(entries, 0, used, 0);
        used = 0;
    }

    void record(int state, int thread, int target) {
        if (Math.max(state, target + 1) < 1 << 29) {
            int at = home(state, thread);
            entries[at] = keyOf(state, thread) << 29 | (target + 1);
            used = Math.max(used, at + 1);
        }
    }

    /** Where a thread's simple step leads from a state, or {@link #UNKNOWN}. */
    int target(int state, int thread) {
        long entry = entries[home(state, thread)];
        return entry >>> 29 == keyOf(state, thread) ? ((int) entry & ((1 << 29) - 1)) - 1 : UNKNOWN;
    }

    private static long keyOf(int state, int thread) {
        return (long) state << 5 | thread;
    }

    private static int home(int state, int thread) {
        return (4 * state + thread) & (ENTRIES - 1);
    }
}
