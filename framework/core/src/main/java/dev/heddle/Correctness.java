package dev.heddle;

import java.util.Locale;

/**
 * Which orders of a run's calls may explain its results. A run is correct if the specification, given the calls in some
 * allowed order, gives the same results.
 */
public enum Correctness {
    /** A call that returned before another started comes first. */
    LINEARIZABILITY,
    /** Each thread's calls keep their order. The calls before and after the parallel part keep their places. */
    SEQUENTIAL_CONSISTENCY,
    /** Two calls keep their order if, at some moment between them, no call was under way. */
    QUIESCENT_CONSISTENCY,
    /** Any order of all the calls, those before and after the parallel part included. */
    SERIALIZABILITY,
    /** Results are not compared. Exceptions, deadlocks, invariants and required properties are still checked. */
    NONE,
    /**
     * A read gives the value of the last write before it, or of a write that it overlaps. An operation with no result is a
     * write, and any other a read.
     */
    REGULAR_REGISTER,
    /** As {@link #REGULAR_REGISTER}, but a read that overlaps a write may give any value in the register's range. */
    SAFE_REGISTER;

    /** As reports and the command line spell it, such as {@code sequential-consistency}. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
