package dev.heddle.vm.internal.standins;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import java.lang.reflect.Executable;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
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

    /** Whether the guest has taken the monitor of any thread. */
    static native boolean usesThreadMonitors();

    /** Whether any thread has held the lock of a stream or a log handler while it ran the guest's code. */
    static native boolean usesOutputLocks();

    /** Whether a task of the common pool has asked which thread it is on. */
    static native boolean usesPoolThreads();

    /** Whether the search takes the common pool's threads to be interchangeable, so that they must not be counted. */
    static native boolean poolIsSymmetric();

    /** Gives the current thread the object of one that has ended, with its name and id. */
    static native void become(Thread ended);

    /** The search tries both answers. */
    static native boolean reusesThread();

    /** Whether an object is of one of the user's own classes. */
    static native boolean isUsers(Object object);

    /** Runs the static initialiser of a class, after those of its superclasses. */
    static native void initialise(Class<?> type);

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

    static native ThreadLocalStandIns.@Nullable LocalValue threadLocals();

    static native void setThreadLocals(ThreadLocalStandIns.@Nullable LocalValue first);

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

    /** Ends the thread's call with an exception, and runs no handler or finally block on the way. */
    static native void abort(Throwable exception);

    /** Gives the check up. */
    static native void refuse(String what);

    static native Thread[] liveThreads();

    /** The loader of the class that declared the check. */
    static native @Nullable ClassLoader ownLoader();

    /** Calls the protected method. */
    static native @Nullable Object childValue(ThreadLocal<?> variable, @Nullable Object parentValue);

    /** Calls the protected method. */
    static native @Nullable Object computeValue(ClassValue<?> variable, Class<?> type);

    /** Calls a method or constructor, with arguments that are known to fit. */
    static native @Nullable Object call(Executable target, @Nullable Object receiver, @Nullable Object[] arguments);

    /** As {@link #call}, but past any method that overrides this one. */
    static native @Nullable Object callExactly(Method target, Object receiver, @Nullable Object[] arguments);

    static native Object newProxy(@Nullable ClassLoader loader, Class<?>[] interfaces, InvocationHandler handler);

    static native MethodHandle newHandle(MethodType type, BoundHandles.Binding binding);

    /** What a handle that the guest made stands for. */
    static native BoundHandles.Binding bindingOf(MethodHandle handle);

    /** An object with no constructor run. */
    static native <T> T blank(Class<T> type);

    /** Arbitrary bits that no other draw of the run gives. */
    static native long uniqueBits();

    static native byte getByte(Object unsafe, @Nullable Object base, long offset);

    static native void putByte(Object unsafe, @Nullable Object base, long offset, byte value);

    static native long getLong(Object unsafe, @Nullable Object base, long offset);

    static native void putLong(Object unsafe, @Nullable Object base, long offset, long value);
}
