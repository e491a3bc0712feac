package dev.heddle.internal.judge;

import java.util.Arrays;

/**
 * One call of a history, with what it must follow.
 *
 * @param result {@link #PENDING} until the call returns
 * @param ordered whether it binds the calls that follow it
 * @param follows for each thread, how many of that thread's first entries come before this one, if they are ordered
 */
@SuppressWarnings("ArrayRecordComponent") // Entries are compared as packed ints, never by equals.
record Entry(int thread, int call, int result, boolean ordered, int[] follows) {
    static final int PENDING = 0;
    static final int GAVE_UP = -1;
    private static final int FIXED_WIDTH = 4;

    static int width(int threads) {
        return FIXED_WIDTH + threads;
    }

    static Entry unpack(int[] from, int at, int threads) {
        return new Entry(
                from[at],
                from[at + 1],
                from[at + 2],
                from[at + 3] == 1,
                Arrays.copyOfRange(from, at + FIXED_WIDTH, at + width(threads)));
    }

    void pack(int[] into, int at) {
        into[at] = thread;
        into[at + 1] = call;
        into[at + 2] = result;
        into[at + 3] = ordered ? 1 : 0;
        System.arraycopy(follows, 0, into, at + FIXED_WIDTH, follows.length);
    }

    boolean isPending() {
        return result == PENDING;
    }

    Entry returning(int value) {
        return new Entry(thread, call, value, ordered, follows);
    }
}
