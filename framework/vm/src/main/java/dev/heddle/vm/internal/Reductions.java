package dev.heddle.vm.internal;

/**
 * The ways in which the machine makes steps longer, and so interleavings fewer.
 *
 * @param constants fields that no thread writes once shared are invisible
 * @param guards fields that one lock always guards are invisible, and so is leaving a monitor
 * @param trustedLocks a method of {@code java.util.concurrent.locks} is one step up to where it parks
 * @param cachedSteps a step that a thread has taken before is not interpreted again, which changes nothing but speed
 * @param lastThread a thread that runs after all others have ended takes whole calls as steps
 */
public record Reductions(
        boolean constants, boolean guards, boolean trustedLocks, boolean lastThread, boolean cachedSteps) {
    public static final Reductions ALL = new Reductions(true, true, true, true, true);
    public static final Reductions NONE = new Reductions(false, false, false, false, false);

    public Reductions withTrustedLocks(boolean trusted) {
        return new Reductions(constants, guards, trusted, lastThread, cachedSteps);
    }

    /** Leaves out those that hide waiting, or change how many steps a call takes. */
    public Reductions forLiveness() {
        return new Reductions(constants, false, false, false, cachedSteps);
    }
}
