package dev.heddle.vm.internal;

/** A way in which a search saves work. None changes a verdict. */
public enum Reduction {
    /** Fields that no thread writes once shared are invisible. */
    CONSTANTS,
    /** Fields that one lock always guards are invisible, and so is leaving a monitor. */
    GUARDS,
    /** A method of {@code java.util.concurrent.locks} is one step up to where it parks. */
    TRUSTED_LOCKS,
    /** A thread that runs after all others have ended takes whole calls as steps. */
    LAST_THREAD,
    /** A step that a thread has taken before is not interpreted again. */
    CACHED_STEPS,
    /** A fingerprint does not walk the shared objects again until one of them has changed. */
    KEPT_TRUNKS,
    /** Two independent steps are run in one order only. */
    COMMUTING_STEPS,
    /** A state of the machine is searched once, however many histories lead to it. */
    SHARED_FUTURES,
    /** In a large program, each thread runs on until it meets a step of another that it depends on. */
    CARTESIAN_STEPS,
    /** In a large program, a method of {@code java.util.concurrent} that is documented as atomic is one step. */
    TRUSTED_COLLECTIONS
}
