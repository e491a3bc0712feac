package dev.heddle.vm.internal;

/** What a thread does in an {@link Event}. */
public enum Action {
    READ,
    WRITE,
    COMPARE_AND_SET,
    FAILED_COMPARE_AND_SET,
    UPDATE,
    /** What it gave comes before, and the newest value after. */
    STALE_READ,
    /** The value that stays comes before, and the one written after. */
    OVERTAKEN_WRITE,
    FENCE,
    ENTER,
    EXIT,
    WAIT,
    NOTIFY,
    NOTIFY_ALL,
    UNPARK,
    WAKE,
    WAKE_SPURIOUSLY,
    FAIL_SPURIOUSLY,
    TIME_OUT,
    SLEEP,
    TIME_PASSES,
    INTERRUPT,
    START,
    JOIN,
    CHOICE,
    /** Stands for the steps of a loop that are left out. */
    OMISSION
}
