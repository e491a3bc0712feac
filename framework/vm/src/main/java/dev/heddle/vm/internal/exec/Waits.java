package dev.heddle.vm.internal.exec;

import dev.heddle.vm.internal.Scope;
import dev.heddle.vm.internal.Wait;
import dev.heddle.vm.internal.code.Slots;
import dev.heddle.vm.internal.exec.InterpretedThread.Counter;
import dev.heddle.vm.internal.exec.ThreadObjects.Flag;
import java.util.Objects;

/** Blocking and choices: what a thread waits for, and whether it can move. */
@SuppressWarnings("EnumOrdinal") // A wait is packed into one register.
public final class Waits {
    /** As a time-out: there is none. */
    public static final long FOREVER = -1;

    /** Returned by {@link #choose} when the step must stop first. */
    public static final int STOP = -1;

    private static final Wait[] KINDS = Wait.values();
    private static final long KIND = 0xFF;

    private static final long TIMED = 1 << 8;

    private static final long SPURIOUS = 1 << 10;
    private static final int OPTIONS_SHIFT = 16;

    /** Why a wait ended. */
    public enum Wake {
        READY,
        EXPIRED,
        SPURIOUS
    }

    private final BytecodeMachine machine;

    private long resumed;
    private int option;
    private Wake wake = Wake.READY;
    private boolean expiredEarly;

    Waits(BytecodeMachine machine) {
        this.machine = machine;
    }

    void beginStep(InterpretedThread thread, int chosen) {
        resumed = thread.stack[InterpretedThread.WAIT];
        option = chosen;
        thread.stack[InterpretedThread.WAIT] = 0;
        thread.stack[InterpretedThread.WAIT_OBJECT] = 0;
    }

    /** Takes a visible operation that needs a condition. If it returns false the caller stops, and the thread waits. */
    public boolean await(Wait kind, int object) {
        return await(kind, object, FOREVER, false);
    }

    public boolean await(Wait kind, int object, long timeoutNanos, boolean mayWakeSpuriously) {
        InterpretedThread thread = machine.current();
        boolean chosen = resume(kind);
        boolean ready = isReady(thread, kind, object);
        if ((chosen || ready) && machine.visibility.take()) {
            wake = ready ? Wake.READY : timeoutNanos != FOREVER ? Wake.EXPIRED : Wake.SPURIOUS;
            expiredEarly = timeoutNanos != FOREVER && machine.clock.endWait(thread, wake == Wake.EXPIRED);
            if (ready && machine.memory != null && kind != Wait.MONITOR) {
                acquireSignal(machine.memory, thread, kind, object);
            }
            if (wake == Wake.SPURIOUS) {
                noteSpurious();
            }
            return true;
        }
        if (timeoutNanos != FOREVER) {
            machine.clock.beginWait(thread, timeoutNanos);
        }
        long how = timeoutNanos != FOREVER ? TIMED : mayWakeSpuriously && allowsSpurious() ? SPURIOUS : 0;
        standBefore(thread, kind.ordinal() | how, object);
        return false;
    }

    private void acquireSignal(WeakMemory memory, InterpretedThread thread, Wait kind, int object) {
        ThreadObjects threads = machine.threadObjects;
        if (kind == Wait.JOIN && !threads.is(object, Flag.ALIVE)) {
            memory.acquire(object, threads.field(Flag.ALIVE).slot);
        } else if (kind == Wait.PARK && threads.is(thread.self(), Flag.PERMIT)) {
            memory.acquire(thread.self(), threads.field(Flag.PERMIT).slot);
        }
    }

    /** As {@link #await}, but leaves the visible operation itself to the code that follows. */
    public boolean awaitTurn(Wait kind, int object) {
        InterpretedThread thread = machine.current();
        if (resume(kind) || (machine.visibility.hasRoom() && isReady(thread, kind, object))) {
            return true;
        }
        standBefore(thread, kind.ordinal(), object);
        return false;
    }

    /** Why the last {@link #await} that returned true did. */
    public Wake wake() {
        return wake;
    }

    /** Whether the last wait ran out while another thread could have moved. */
    public boolean expiredEarly() {
        return expiredEarly;
    }

    /** A call wakes or fails spuriously at most once, or a retry loop could never end. */
    public boolean allowsSpurious() {
        Scope scope = machine.visibility.scope;
        return (scope == Scope.CONCURRENT || scope == Scope.LAST_THREAD)
                && machine.current().count(Counter.SPURIOUS) == 0;
    }

    /** The running thread wakes, or its weak compare-and-set fails, for no reason. */
    public void noteSpurious() {
        machine.current().increment(Counter.SPURIOUS);
        machine.assumptions.caveats().addBound("with at most one spurious wake-up or failure in a call");
    }

    /** One of several outcomes, each of which the search will try; or {@link #STOP}. */
    public int choose(int outcomes) {
        long choice = Wait.CHOICE.ordinal() | (long) outcomes << OPTIONS_SHIFT;
        boolean chosen = resumed == choice;
        resumed = 0;
        if (chosen || outcomes == 1) {
            return chosen ? option : 0;
        }
        standBefore(machine.current(), choice, 0);
        return STOP;
    }

    /** Which way an access goes whose options {@link WeakMemory} counts, anew in each state; or {@link #STOP}. */
    int chooseAccess(int object, int slot, int packed) {
        if (resume(Wait.ACCESS)) {
            return option;
        }
        InterpretedThread thread = machine.current();
        if (machine.visibility.hasRoom() && accessOptions(thread, object, packed) == 1) {
            return 0;
        }
        thread.nextCell = object + slot;
        standBefore(thread, Wait.ACCESS.ordinal() | (long) packed << OPTIONS_SHIFT, object);
        return STOP;
    }

    private int accessOptions(InterpretedThread thread, int object, int packed) {
        return Objects.requireNonNull(machine.memory).options(thread.index, object, packed);
    }

    /** Whether this step began by settling a choice that {@link #choose} has yet to hand over. */
    public boolean isChoosing() {
        return (resumed & KIND) == Wait.CHOICE.ordinal();
    }

    private boolean resume(Wait kind) {
        boolean chosen = (resumed & KIND) == kind.ordinal();
        resumed = 0;
        return chosen;
    }

    private static void standBefore(InterpretedThread thread, long wait, int object) {
        thread.stack[InterpretedThread.WAIT] = wait;
        thread.stack[InterpretedThread.WAIT_OBJECT] = Slots.reference(object);
    }

    public static Wait kindOf(InterpretedThread thread) {
        return KINDS[(int) (thread.stack[InterpretedThread.WAIT] & KIND)];
    }

    public static int objectOf(InterpretedThread thread) {
        return (int) thread.stack[InterpretedThread.WAIT_OBJECT];
    }

    public static boolean isTimed(InterpretedThread thread) {
        return (thread.stack[InterpretedThread.WAIT] & TIMED) != 0;
    }

    /** How many different steps a running thread can take now: 0 if it is blocked, more than 1 at a choice. */
    public int options(InterpretedThread thread) {
        long wait = thread.stack[InterpretedThread.WAIT];
        if (wait == 0) {
            return 1;
        }
        Wait kind = kindOf(thread);
        if (kind == Wait.ACCESS) {
            return accessOptions(thread, objectOf(thread), (int) (wait >>> OPTIONS_SHIFT));
        }
        if (kind == Wait.CHOICE) {
            return (int) (wait >>> OPTIONS_SHIFT);
        }
        return isReady(thread, kind, objectOf(thread))
                        || ((wait & TIMED) != 0 && canLeave(thread) && machine.clock.mayExpire(thread))
                ? 1
                : 0;
    }

    /** Whether a blocked thread may wake for no reason. Nothing obliges it to. */
    public boolean mayWakeSpuriously(InterpretedThread thread) {
        return (thread.stack[InterpretedThread.WAIT] & SPURIOUS) != 0 && canLeave(thread);
    }

    boolean mayTimeOut(InterpretedThread thread) {
        return isTimed(thread) && canLeave(thread);
    }

    /** Whether a running thread can move without any time passing. */
    boolean isReady(InterpretedThread thread) {
        return isReady(thread, kindOf(thread), objectOf(thread));
    }

    private boolean canLeave(InterpretedThread thread) {
        return kindOf(thread) != Wait.NOTIFY || machine.monitors.ownerOf(objectOf(thread)) < 0;
    }

    private boolean isReady(InterpretedThread thread, Wait kind, int object) {
        ThreadObjects threads = machine.threadObjects;
        int self = thread.self();
        return switch (kind) {
            case NONE, CHOICE, ACCESS -> true;
            case MONITOR -> machine.monitors.ownerOf(object) < 0;
            case NOTIFY ->
                (threads.is(self, Flag.NOTIFIED) || threads.is(self, Flag.INTERRUPTED))
                        && machine.monitors.ownerOf(object) < 0;
            case PARK -> threads.is(self, Flag.PERMIT) || threads.is(self, Flag.INTERRUPTED);
            case JOIN -> !threads.is(object, Flag.ALIVE) || threads.is(self, Flag.INTERRUPTED);
            case SLEEP -> threads.is(self, Flag.INTERRUPTED);
            case LOCK -> machine.monitors.ownerOfReentrantLock(object) == 0;
            case LOCK_INTERRUPTIBLY ->
                machine.monitors.ownerOfReentrantLock(object) == 0 || threads.is(self, Flag.INTERRUPTED);
        };
    }

    /** The index of the thread that a blocked one waits for, or -1 if it waits for nobody in particular. */
    public int blockerOf(InterpretedThread thread) {
        int object = objectOf(thread);
        return switch (kindOf(thread)) {
            case MONITOR -> machine.monitors.ownerOf(object);
            case JOIN -> machine.indexOf(object);
            case LOCK, LOCK_INTERRUPTIBLY -> machine.indexOf(machine.monitors.ownerOfReentrantLock(object));
            default -> -1;
        };
    }
}
