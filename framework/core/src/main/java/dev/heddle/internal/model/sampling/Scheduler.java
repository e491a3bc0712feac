package dev.heddle.internal.model.sampling;

import dev.heddle.vm.internal.GuestThread;

/** Chooses the moves of one run. */
interface Scheduler {
    /** As a move: this scheduler sees none that must be made. */
    int NONE = -1;

    int next();

    /** Hears that a thread has taken a step. */
    default void stepped(GuestThread thread) {}

    /** The thread that has the turn is spinning, or has had it for very long, so others should run first. */
    default void giveWay(GuestThread thread) {}

    /** Whether a thread should also give way when its own state repeats while it changes the heap, as that of a heartbeat does. */
    default boolean isImpatient() {
        return false;
    }
}
