package dev.heddle.history.internal.search;

import dev.heddle.history.Call;

/** A specification that, for some of its calls, is an unbounded FIFO queue that starts empty. */
public interface FifoRoles {
    /** Whether the call always appends its one argument, and returns true. */
    boolean enqueues(Call call);

    /** Whether the call removes and returns the head, and on an empty queue returns null, throws or blocks. */
    boolean dequeues(Call call);
}
