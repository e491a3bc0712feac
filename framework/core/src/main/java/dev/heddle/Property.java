package dev.heddle;

import java.util.Locale;

/** What Heddle can decide about an object or a lock. */
public enum Property {
    /** Each call appears to take effect at one moment between its start and its return. */
    LINEARIZABILITY,
    /** No two processes are ever in the critical section together, unless both are readers. */
    MUTUAL_EXCLUSION,
    /** In every fair run, if some process is trying to enter, some process later enters. */
    DEADLOCK_FREEDOM,
    /** In every fair run, every process that is trying to enter later enters. */
    STARVATION_FREEDOM,
    /** Unlocking ends in a bounded number of the process's own steps. */
    BOUNDED_EXIT,
    /** First come, first served: a process that ends its doorway before another starts its own enters first. */
    FCFS,
    /** Others enter a bounded number of times between a process's doorway and its entry. Its value is the bound. */
    BOUNDED_WAITING,
    /** No two waiting processes spin on the same variable. */
    LOCAL_SPINNING,
    /** A call ends if it runs alone. */
    OBSTRUCTION_FREEDOM,
    /** Whatever the schedule, some call always ends. */
    LOCK_FREEDOM,
    /** Every call ends in a bounded number of its own steps. Its value is the most steps seen. */
    WAIT_FREEDOM,
    /** Happens-before orders any two conflicting accesses of which one is a plain one by the user's code, or the subject's. */
    RACE_FREEDOM,
    /** All processes of a consensus protocol decide on the same value. */
    AGREEMENT,
    /** A process of a consensus protocol decides on a value that some process has proposed. */
    VALIDITY,
    /** {@code tryLock}, its timed form and an interrupted {@code lockInterruptibly} return although the holder never leaves. */
    ABORTABILITY,
    /** The holder of a lock can take it again, and holds it until it has unlocked as often. Decided only if required. */
    REENTRANCY,
    /** While no writer wants or holds a read-write lock, a reader enters although the other readers never leave. */
    CONCURRENT_READING,
    /** In every fair run, every process that is trying to read later enters. */
    READER_STARVATION_FREEDOM,
    /** In every fair run, every process that is trying to write later enters. */
    WRITER_STARVATION_FREEDOM,
    /** What the check shows of safety holds under Java's memory model too. Requiring it is the same as {@link Memory#JAVA}. */
    JAVA_MEMORY_MODEL;

    /** Another name for {@link #OBSTRUCTION_FREEDOM}. */
    public static final Property OBSTRUCTION_FREE = OBSTRUCTION_FREEDOM;

    /** Another name for {@link #LOCK_FREEDOM}. */
    public static final Property LOCK_FREE = LOCK_FREEDOM;

    /** Another name for {@link #WAIT_FREEDOM}. */
    public static final Property WAIT_FREE = WAIT_FREEDOM;

    /** As reports, the command line and JSON spell it, such as {@code mutual-exclusion}. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
