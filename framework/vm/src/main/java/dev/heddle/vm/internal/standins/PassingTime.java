package dev.heddle.vm.internal.standins;

/** How a test moves the clock. */
public final class PassingTime {
    private PassingTime() {}

    /** Moves the machine's clock, and says whether it did. The machine has its own version, so this one runs only on the host. */
    public static boolean letTimePass(long nanos) {
        return false;
    }
}
