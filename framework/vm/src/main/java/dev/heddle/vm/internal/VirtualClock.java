package dev.heddle.vm.internal;

/** How a test moves the clock. */
public final class VirtualClock {
    private VirtualClock() {}

    /** Moves the machine's clock, and says whether it did. The machine has its own version, so this one runs only on the host. */
    public static boolean letTimePass(long nanos) {
        return false;
    }
}
