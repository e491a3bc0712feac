package dev.heddle.internal.judge;

import dev.heddle.internal.scenario.Plan;
import dev.heddle.internal.util.IntList;

/** Follows a history under a weaker condition than linearizability, as a numbered node that is part of the searched state. */
interface WeakCondition {
    /** The node of a scenario that has yet to start. */
    int initial(Plan plan);

    /** The node after a thread starts a call. */
    int start(int node, int thread, int call);

    /** The node after a thread's call returns, or {@link Linearizations#NONE}. */
    int finish(int node, int thread, int result);

    /** The call that a thread is in. */
    int pendingCall(int node, int thread);

    /** The states that the finished calls can lead to, and in which every pending call blocks. */
    IntList blockingStates(int node);

    /** Roughly how many words of memory this holds. */
    long weight();
}
