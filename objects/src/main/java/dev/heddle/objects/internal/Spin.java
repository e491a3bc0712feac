package dev.heddle.objects.internal;

/** The body of every busy wait. It keeps no state, so a wait that makes no progress is a cycle of states. */
public final class Spin {
    private Spin() {}

    /** Gives up the core, which the awaited thread may need when threads outnumber cores. */
    @SuppressWarnings("ThreadPriorityCheck") // Only speed depends on the yield.
    public static void pause() {
        Thread.yield();
    }
}
