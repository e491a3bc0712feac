package dev.heddle.vm.internal;

import java.lang.reflect.Executable;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * All that a search may do with a program: list its moves, step, mark, undo, and ask for the fingerprint of a state and
 * the footprint of a step. Objects are named by their addresses. One host thread uses a machine.
 */
public interface Machine {
    /** How many threads may be alive at once. */
    int MAX_THREADS = 8192;

    /** Once there are so many threads, a new one takes the index of one that has ended, if any has. */
    int FRESH_INDICES = 32;

    /** The most outcomes that one choice has. */
    int MAX_OPTIONS = 32;

    Reductions reductions();

    int threadCount();

    GuestThread thread(int index);

    /**
     * Adds an idle thread for the harness.
     *
     * @param number what the thread's id leaves when divided by a small number of threads
     */
    GuestThread addThread(String name, int number);

    /** Gives one of the harness's threads the id and the seeds that follow from its index and the salt. */
    void identify(GuestThread thread);

    /** Makes an object the one that {@link Invocation#SUBJECT} stands for, and shares it between the threads. */
    void setSubject(int object);

    int subject();

    /** Varies what the guest's random sources give. */
    void setSalt(long value);

    long salt();

    /** Has {@link Footprint#watchedMethodReturned()} tell when a method of this name returns. */
    void watchMethod(@Nullable String name);

    /** Gets a call ready. The arguments start with the receiver, if the method has one. */
    Invocation prepare(Executable target, List<? extends @Nullable Object> arguments);

    /** Puts an idle thread at the start of a call. Its next step begins the call. */
    void begin(GuestThread thread, Invocation invocation);

    /** How many different steps a running thread can take now: 0 if it is blocked, more than 1 at a choice. */
    int options(GuestThread thread);

    /** Whether a blocked thread may wake for no reason. Nothing obliges it to. */
    boolean mayWakeSpuriously(GuestThread thread);

    /** Whether a thread is in a timed wait that it could leave, were its time to run out. */
    boolean mayTimeOut(GuestThread thread);

    /** Whether a blocked thread's time-out is the one to expire if no thread can do anything else. */
    boolean expiresAtLast(GuestThread thread);

    /** The index of the thread that waits for the earliest moment still to come, or -1 if none waits for any. */
    int nextDue();

    /** Moves the clock to the moment that {@link #nextDue()} waits for. It is for when the other threads only spin. */
    void passIdleTime(GuestThread due, Scope scope);

    /** Takes a test for whether the harness has a call to start, so that time does not pass as if no thread could move. */
    void watchWaitingCalls(BooleanSupplier hasWaitingCall);

    /**
     * Runs a thread that can move for one step.
     *
     * @param option which outcome to take, if the thread stands at a choice
     * @return whether its call ended
     */
    boolean step(GuestThread thread, int option, Scope scope);

    /** Whether the call that just ended did so with an exception, which is then its {@link #result()}. */
    boolean threw();

    /** The result of the call that just ended, for an {@link Inspector} to read. */
    long result();

    /** Always the same object, which describes the last step. */
    Footprint footprint();

    /** From now on, lists in the given object all that each step touches. Null ends that. */
    void recordTouches(@Nullable Touches into);

    /** Always the same object. */
    Assumptions assumptions();

    /** Always the same object. */
    CodeMeter meter();

    /** Always the same object; null under {@link MemoryModel#SEQUENTIAL}. */
    @Nullable
    Orderings orderings();

    /** Keeps the result of the call that just ended, which is of some kind, for an {@link Invocation.Kept}. It is part of the state. */
    void keepResult(int slot, char kind);

    void setTag(GuestThread thread, long tag);

    /** A value of the harness's own, which is part of the state. */
    long note();

    void setNote(long value);

    /** Returns a handle for {@link #undo}. Going back to a mark drops all later ones. */
    int mark();

    void undo(int mark);

    /** Goes back to a mark, and drops that mark too. */
    void release(int mark);

    /** Ends the set-up. From here on fingerprints can be compared, until {@link #undoSearch}. */
    void beginSearch();

    /** Goes back to a mark from before {@link #beginSearch}. */
    void undoSearch(int mark);

    /** How many longs the copies of threads on the current path take. */
    int undoSize();

    /** The hash of the whole state. It is valid until the next is taken. */
    Hasher fingerprint();

    Hasher fingerprintWithoutNote();

    /** A hash of one thread's frames, with the addresses that they hold. It tells whether the thread has come full circle. */
    long localState(GuestThread thread);

    /** How many objects the last fingerprint had to visit. */
    int floatingCount();

    /** The address that the next object will get. */
    int nextAddress();

    /** Where a thread stands between steps, innermost frame first. */
    List<Frame> stackOf(GuestThread thread);
}
