package dev.heddle.vm.internal;

/** What a thread does in an {@link Event}. */
public enum Action {
    READ,
    WRITE,
    COMPARE_AND_SET,
    FAILED_COMPARE_AND_SET,
    UPDATE,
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
