package dev.heddle.vm.internal;

/** How much of other threads a step must reckon with. */
public enum Scope {
    /** Other threads may run between any two visible operations. */
    CONCURRENT,
    /** The other threads have ended. Nothing ends the step, but what it writes is still learned. */
    LAST_THREAD,
    /** No thread runs beside this call in any schedule. */
    SEQUENTIAL,
    /** As {@link #SEQUENTIAL}, but every access to a shared object is a step, to show the path through the code. */
    PROBING
}
