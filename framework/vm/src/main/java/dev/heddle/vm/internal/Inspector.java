package dev.heddle.vm.internal;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a machine between steps: its objects as the host's values, and its threads and accesses by name. */
public interface Inspector {
    /** One exception of a chain of causes. */
    record Cause(String className, @Nullable String message, List<Frame> stack) {}

    /** A thread that had an index for the events before some number. */
    record Replaced(int index, String name, int events) {}

    String classNameOf(int object);

    Class<?> classOf(int object);

    Origin originOf(int object);

    /** A host copy of a result of some kind. */
    @Nullable
    Object export(long result, char kind);

    /** As {@link #export}, for the result of the step that has just ended. Reading it is part of that step. */
    @Nullable
    Object readResult(char kind);

    /** Starts the check again with the host's identity hashes, if copies of hash tables may be broken for want of them. */
    void preferHostHashes();

    /** The exceptions that futures have caught, and that nothing has read from them. */
    List<Cause> unreadFailures();

    /** Whether a thread is in the act of taking a lock of any kind, and cannot have it now or is spinning for it. */
    boolean wantsLock(GuestThread thread);

    boolean isDaemon(GuestThread thread);

    /** Whether an object equals only itself. */
    boolean hasOnlyIdentity(int object);

    /** The results that the machine keeps, by slot; 0 for an empty one. */
    int[] keptResults();

    /** How many of the host's objects the machine holds copies of. No undo frees those. */
    int importCount();

    /** An exception, and then its causes. */
    List<Cause> causesOf(int exception);

    /** Whether the subject refers to a thread, directly or not. */
    boolean subjectHolds(GuestThread thread);

    String nameOf(GuestThread thread);

    /** The index of the thread that a blocked one waits for, or -1 if it waits for nobody in particular. */
    int blockerOf(GuestThread thread);

    /** Records events from here on. The run must go straight on from the start of a search. */
    void startTrace();

    void stopTrace();

    /** While this is on, a trace leaves out the events at places where it has had several since, and then says how many. */
    void thinTrace(boolean on);

    /** During a trace, the threads whose indices have gone to others, in order. */
    List<Replaced> replacedThreads();

    /** Hands over the events since the last call. */
    List<Event> drainTrace();

    /** During a trace, the name of the object that a thread waits for, if there is one. */
    @Nullable
    String nameOfAwaited(GuestThread thread);

    /** During a trace, the name of the last step's {@link Footprint#firstCell()}, if there is one. */
    @Nullable
    String nameOfFirstCell();
}
