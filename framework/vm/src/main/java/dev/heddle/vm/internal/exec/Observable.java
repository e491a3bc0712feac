package dev.heddle.vm.internal.exec;

/** What the machine leaves out of its steps until the guest shows that it could tell. The search then starts again. */
public enum Observable {
    /** Whether a thread is queued for a lock, or has yet to ask. Queueing also uses up permits, and holds back interrupts. */
    LOCK_QUEUES,
    /** Whether a thread is blocked on a monitor. */
    THREAD_STATES,
    /** The monitor of a {@code Thread}, which starting it, joining it and its end all take. */
    THREAD_MONITORS,
    /** The locks of streams and log handlers. */
    OUTPUT_LOCKS,
    /** Which thread of the common pool runs a task. */
    POOL_THREADS,
    /** As {@link #POOL_THREADS}, asked by the user's own code and not by a library. */
    POOL_THREADS_BY_USER,
    /** Whether an object that threads write has been returned as a result. */
    LIVE_RESULTS,
    /** How long the short waits take. */
    CLOCK,
    /** What the clock shows, and not only how far apart its readings are. */
    ABSOLUTE_TIME
}
