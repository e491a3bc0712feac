package dev.heddle.vm.internal.standins;

import org.jspecify.annotations.Nullable;

/** What the machine offers to stand-ins. A time-out is in nanoseconds, or {@link #FOREVER}. */
final class Intrinsics {
    static final long FOREVER = -1;

    private Intrinsics() {}

    /** Frees a monitor that the thread holds, and returns how often it had been entered. */
    static native int leaveMonitor(Object object);

    /** Waits for a reason to wake, enters the monitor again, and says whether the thread was notified. */
    static native boolean awaitNotify(Object object, int depth, long timeout);

    static native void park(long timeout);

    static native void unpark(Object thread);

    static native void pause(long nanos);

    /** Waits for a thread to end or for an interrupt, and says whether it has ended. */
    static native boolean awaitEnd(Thread thread, long timeout);

    /** The number that the next thread will get. */
    static native int nextThreadNumber();

    /** Gives a new thread its number and name. */
    static native void identify(Thread thread, String name);

    static native @Nullable ThreadSettings settings(Thread thread);

    static native void attach(Thread thread, ThreadSettings settings);

    static native void spawn(Thread thread);

    /** Marks the current thread as ended. */
    static native void end();

    static native ThreadLocalStandIns.@Nullable Binding threadLocals();

    static native void setThreadLocals(ThreadLocalStandIns.@Nullable Binding first);

    /** Calls the protected method. */
    static native @Nullable Object initialValue(ThreadLocal<?> variable);

    /** A number below the bound. The search tries each. */
    static native int choose(int bound);

    /** Fixed bits, and a note that the search was not complete. Fresh ones differ from the call's earlier ones. */
    static native long arbitraryBits(boolean fresh);

    static native void adoptSeed(Object random, Object seed);

    /** A new object or array of the same class, with no constructor run. */
    static native Object blankLike(Object original, int length);

    /** How many fields or elements an object has. */
    static native int cellCount(Object object);

    static native void copyCell(Object source, int from, Object target, int to);
}
