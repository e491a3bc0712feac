package dev.heddle.vm.internal;

/** What a thread stands before, if that is something that may not be possible yet or has several outcomes. */
public enum Wait {
    NONE,
    /** A choice between outcomes. */
    CHOICE,
    /** Entering a monitor. */
    MONITOR,
    /** Returning from {@code Object.wait}: it needs a reason to wake, and the monitor. */
    NOTIFY,
    PARK,
    JOIN,
    SLEEP,
    /** Taking a {@code ReentrantLock}, which the thread asks for only once it is free. */
    LOCK,
    /** As {@link #LOCK}, but an interrupt ends the wait. */
    LOCK_INTERRUPTIBLY,
    /** A read that may be stale, or a write that may be overtaken. */
    ACCESS
}
