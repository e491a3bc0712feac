package dev.heddle.vm.internal;

import java.util.function.IntPredicate;

/** How a harness takes part in happens-before. Only a machine that is not {@link MemoryModel#SEQUENTIAL} has this. */
public interface Orderings {
    /**
     * Comes before the first step of a call of an object. A serial call happens after all that have ended; any other, after the
     * serial ones, and it sees the writes that are not plain of all that have returned.
     */
    void beginCall(GuestThread thread, boolean isSerial);

    void endCall(GuestThread thread, boolean isSerial);

    /** A thread uses plain data in a critical section. Returns whether it sees what the last writer there left. */
    boolean enterSection(GuestThread thread, boolean writes);

    /** Comes after each move. Takes which idle threads may yet start a call, and forgets the writes that all have seen. */
    void settle(IntPredicate mayStart);

    /** Whether the last move made an access that races with an earlier one. */
    boolean hasRaced();

    /** During a trace, the two accesses of the first race, as a sentence. */
    String describeRace();
}
