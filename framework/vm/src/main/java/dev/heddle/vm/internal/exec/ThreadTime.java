package dev.heddle.vm.internal.exec;

/** One thread's part of the {@link Timeline}. Moments are nanoseconds since the run began. */
final class ThreadTime implements Cloneable {
    static final long NEVER = Long.MAX_VALUE;

    /** When the thread last read the clock, and how often the clock has moved since. */
    long seen;

    int missed;

    /** When its sleep or timed wait runs out. */
    long deadline = NEVER;

    /** How long that wait was to be. */
    long timeout;

    /** Whether the JDK only begins that wait again if it runs out. */
    boolean isRetried;

    /** The moment that it is spinning for, while the clock may not move there. */
    long wanted = NEVER;

    // For ClockLoops.
    int reads;
    int age;
    boolean repeated;
    long anchor;
    int anchorTop;
    long churn;
    long trail;
    long lastTrail;
    long strideSite;
    int doublings;

    /** The moment that the thread is waiting for, in either way. */
    long due() {
        return Math.min(deadline, wanted);
    }

    ThreadTime copy() {
        try {
            return (ThreadTime) clone();
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
    }
}
