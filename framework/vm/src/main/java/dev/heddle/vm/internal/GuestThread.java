package dev.heddle.vm.internal;

/** One of a machine's threads, between steps. */
public interface GuestThread {
    int index();

    /** Whether the thread is inside a call. */
    boolean isRunning();

    /** A value of the harness's own, which is part of the state. */
    long tag();

    /** What the thread stands before. */
    Wait waitKind();

    /** Whether it waits with a time-out. */
    boolean isTimed();

    /** How many steps the current call has taken on the way to this state. It is not part of the state. */
    long steps();

    /** Whether the last step ended because it had looped for long, and not at a visible operation. */
    boolean wasCutShort();

    /** How many times the current call has jumped backwards, counting only steps that were cut short. */
    long loops();

    /** A hash of where the thread and its callers stand, by names alone, so that it is the same in every check. */
    int place();

    /**
     * A cheap hash of where the thread and its nearest callers stand, which holds for one machine. It is odd if code other than
     * the JDK's is among the very nearest.
     */
    long site();

    /** How many frames the thread has. */
    int depth();

    /** The cell or the object that the last step stopped before, or 0. No undo restores it. */
    int nextTarget();
}
