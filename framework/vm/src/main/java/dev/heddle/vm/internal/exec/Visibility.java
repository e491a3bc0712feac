package dev.heddle.vm.internal.exec;

import dev.heddle.vm.internal.AccessMode;
import dev.heddle.vm.internal.Footprint;
import dev.heddle.vm.internal.Reduction;
import dev.heddle.vm.internal.Scope;
import dev.heddle.vm.internal.Touches;
import dev.heddle.vm.internal.code.Slots;
import dev.heddle.vm.internal.code.VmField;
import dev.heddle.vm.internal.code.VmMethod;
import dev.heddle.vm.internal.heap.Heap;
import dev.heddle.vm.internal.jit.NotInlined;
import java.util.concurrent.ScheduledExecutorService;
import org.jspecify.annotations.Nullable;

/** Decides where a step ends: before its second visible operation, unless the two are in one atomic region. */
public final class Visibility implements Footprint {

    /** Past this many visible operations an atomic region gives way, since it may be waiting for another thread. */
    private static final int LONGEST_REGION = 1000;

    private static final int WEAK = 1;
    private static final int CAN_RACE = 2;

    private final BytecodeMachine machine;
    private final Heap heap;
    private final Locations locations;
    private final byte[] states;
    private final boolean trustsLocks;
    private final @Nullable WeakMemory memory;

    Scope scope = Scope.SEQUENTIAL;

    /** Cleared by whatever keeps the current step from being {@link #wasSimple() simple}. */
    boolean simple;

    /** Cleared by whatever in a simple step the {@link StepCache} does not know of: monitors, and what they guard. */
    boolean cacheable;

    /** The shared object whose monitor the current step has entered, or 0. */
    int enteredMonitor;

    boolean startedThread;
    boolean trustsCollections;

    @Nullable
    Touches touches;

    private int taken;

    /** How many of the operations taken are in {@link #touches}. */
    private int touched;

    private boolean inRegion;
    private boolean coarse;
    private int accesses;
    private int firstObject;
    private int firstCell;
    private int firstLocation;
    private int firstAccess;
    private int firstTraits;

    Visibility(BytecodeMachine machine) {
        this.machine = machine;
        this.heap = machine.heap;
        this.locations = machine.locations;
        this.memory = machine.memory;
        this.states = locations.states;
        this.trustsLocks = machine.reductions.has(Reduction.TRUSTED_LOCKS);
    }

    void beginStep(Scope stepScope) {
        scope = stepScope;
        taken = 0;
        touched = 0;
        inRegion = false;
        forgetAccesses();
    }

    private void forgetAccesses() {
        startedThread = false;
        accesses = 0;
        firstCell = 0;
        enteredMonitor = 0;
    }

    /** Ends a step that was interpreted. */
    void endStep(InterpretedThread thread) {
        simple &= taken <= 1 && thread.isUnhindered();
        if (touches != null && (taken > touched || locations.isObserved(Observable.THREAD_STATES))) {
            touches.noteSignal();
        }
    }

    @Override
    public void clear() {
        simple = false;
        forgetAccesses();
    }

    /** For a harness that reads the heap as part of the last step, and so may see what any thread has written. */
    void noteReadsAfterStep() {
        simple = false;
    }

    /** Whether an access may be part of this step. If it may not, the caller stops before it. */
    public boolean admit(int object, int slot, int location, int access) {
        if (!heap.isShared(object)) {
            return true;
        }
        return memory != null
                ? memory.admit(object, slot, location, access)
                : (states[location] == Locations.CONSTANT && (access & Access.WRITE) == 0)
                        || admitShared(object, slot, location, access);
    }

    /** The value that a read which {@link Access#MAY_LAG} gives, once it has been admitted. */
    public long load(int object, int slot) {
        return memory == null ? heap.read(object, slot) : memory.load(object, slot);
    }

    /** Makes a write which {@link Access#MAY_LAG}, once it has been admitted. */
    public void store(int object, int slot, long value, char kind) {
        if (memory == null || !memory.storeBehind(value, kind)) {
            heap.write(object, slot, value, kind);
        }
    }

    /** Whether a bulk access to a shared object must go cell by cell. Asking counts as making the access. */
    public boolean needsSteps(int object, int location, int access) {
        return isVisible(object, location, access) || (memory != null && memory.lacksPublication(object));
    }

    private int traitsOf(int location, int access) {
        AccessMode mode = machine.modes.of(location, access);
        if (mode == null || mode == AccessMode.VOLATILE) {
            return 0;
        }
        return mode == AccessMode.PLAIN && machine.modes.isToBlame() ? WEAK | CAN_RACE : WEAK;
    }

    @NotInlined
    boolean admitShared(int object, int slot, int location, int access) {
        if (isVisible(object, location, access)) {
            if (!take()) {
                machine.current().nextCell = object + slot;
                return false;
            }
            touch(object + slot, (access & Access.WRITE) != 0, true);
            if (accesses++ == 0) {
                firstObject = object;
                firstCell = object + slot;
                firstLocation = location;
                firstAccess = access;
                firstTraits = traitsOf(location, access);
                machine.stepCache.valueBefore = heap.read(object, slot);
            }
        } else if (states[location] != Locations.CONSTANT) {
            cacheable = false;
        }
        // A constant comes here only the first time, and a step must do the same when it is repeated.
        if (machine.clock.loops.watches && states[location] != Locations.CONSTANT) {
            machine.clock.loops.noteAccess(object + slot, heap.read(object, slot));
        }
        if ((access & Access.WRITE) != 0 && (object < 0 || heap.isReturned(object))) {
            OutsideObjects.noteWrite(machine, object, location);
        }
        Watcher watcher = machine.watcher;
        if (watcher != null && !isSequential()) {
            watcher.access(object, slot, access);
        }
        Trace tracer = machine.tracer;
        if (tracer != null && scope != Scope.SEQUENTIAL && locations.isWritten(location)) {
            tracer.access(object, slot, access);
        }
        return true;
    }

    /** Whether to trust a call of a collection. A scheduled pool is never trusted, since it has a known race with its own shutdown. */
    boolean trusts(VmMethod method, int receiver) {
        return trustsCollections
                && (method.isStatic() || !heap.classOf(receiver).isSubtypeOf(ScheduledExecutorService.class));
    }

    /** Lists a use of a cell, given whether that is all that there is to the visible operation that was last taken. */
    public void touch(int cell, boolean writes, boolean wasTaken) {
        if (touches != null) {
            touches.add(cell, writes);
            touched += wasTaken ? 1 : 0;
        }
    }

    /** As {@link #admit}, for the clock. A wait notes the time at its start without making that an operation of its own. */
    boolean admitClock(int holder, VmField clock, boolean isOperation) {
        if (!isVisible(holder, clock.location, Access.READ)) {
            return true;
        }
        if (isOperation && !take()) {
            return false;
        }
        touch(holder + clock.slot, false, isOperation);
        return true;
    }

    void noteClockMoved(int holder, VmField clock) {
        if (!isSequential()) {
            locations.noteUnguardedWrite(clock.location);
            signal(holder + clock.slot);
        }
    }

    /** Lists a write that other threads may be waiting for. */
    void signal(int cell) {
        if (touches != null) {
            touches.add(cell, true);
            touches.noteSignal();
        }
    }

    /** Whether other threads can matter to an access to a shared object. Asking counts as making the access. */
    public boolean isVisible(int object, int location, int access) {
        if (scope == Scope.SEQUENTIAL || scope == Scope.PROBING) {
            return scope == Scope.PROBING;
        }
        return states[location] == Locations.VISIBLE
                || locations.learn(object, location, (access & Access.WRITE) != 0) == Locations.VISIBLE;
    }

    /** Whether no thread runs beside this call in any schedule. */
    public boolean isSequential() {
        return scope == Scope.SEQUENTIAL || scope == Scope.PROBING;
    }

    /** Whether the step has room for one more visible operation. */
    public boolean hasRoom() {
        return taken == 0
                || scope == Scope.SEQUENTIAL
                || scope == Scope.LAST_THREAD
                || (inRegion && taken < LONGEST_REGION && isAtomic());
    }

    /** Counts a visible operation into the step, if there is room. */
    public boolean take() {
        if (!hasRoom()) {
            return false;
        }
        if (taken++ == 0) {
            inRegion = isAtomic();
        } else if (taken == 2
                && scope == Scope.CONCURRENT
                && trustsLocks
                && machine.current().grain == VmMethod.TRUSTED) {
            machine.assumptions.caveats().noteTrustedLock();
        } else if (taken == 2 && scope == Scope.CONCURRENT && machine.current().grain == VmMethod.COLLECTION) {
            machine.assumptions.caveats().noteTrustedCollection();
        }
        return true;
    }

    private boolean isAtomic() {
        int grain = machine.current().grain;
        return grain == VmMethod.ATOMIC
                || grain == VmMethod.COLLECTION
                || (grain == VmMethod.TRUSTED && trustsLocks)
                || runsCoarsely();
    }

    /** What {@link #repeat} needs to know of the last step's first access, besides its cell. */
    long packed() {
        return (long) firstLocation << 32 | firstAccess << 2 | firstTraits;
    }

    /** Reports an access, or with no object none, as that of a step that was not interpreted. */
    void repeat(int object, int slot, long footprint) {
        accesses = object == 0 ? 0 : 1;
        startedThread = false;
        enteredMonitor = 0;
        firstObject = object;
        firstCell = object + slot;
        firstLocation = (int) (footprint >>> 32);
        firstAccess = (int) footprint >> 2;
        firstTraits = (int) footprint & 3;
    }

    /** Makes the next visible operation of a trusted lock start a step. */
    public void splitTrustedRegion() {
        if (machine.current().grain == VmMethod.TRUSTED) {
            leaveRegion();
        }
    }

    void leaveRegion() {
        inRegion = inRegion && runsCoarsely();
    }

    void setCoarse(boolean value) {
        coarse = value;
    }

    private boolean runsCoarsely() {
        return coarse && machine.current().method().inJdk;
    }

    @Override
    public boolean wasSimple() {
        return simple;
    }

    @Override
    public int monitorCell() {
        return enteredMonitor == 0 ? 0 : enteredMonitor + Heap.MONITOR;
    }

    @Override
    public boolean watchedMethodReturned() {
        return machine.watchedMethodReturned;
    }

    @Override
    public boolean startedThread() {
        return startedThread;
    }

    @Override
    public boolean isFirstCellPinned() {
        return heap.isPinned(firstObject);
    }

    @Override
    public long firstCellNumber() {
        long value = heap.cell(firstCell);
        return Slots.isReference(value) ? 0 : value;
    }

    @Override
    public int accesses() {
        return machine.watcher == null ? accesses : machine.watcher.stepsIn(accesses);
    }

    @Override
    public int firstCell() {
        return firstCell;
    }

    public int firstObject() {
        return firstObject;
    }

    @Override
    public int firstLocation() {
        return firstLocation;
    }

    @Override
    public boolean firstAccessWrites() {
        return (firstAccess & Access.WRITE) != 0;
    }

    @Override
    public boolean firstAccessCanRace() {
        return (firstTraits & CAN_RACE) != 0;
    }

    @Override
    public boolean isFirstAccessWeak() {
        return (firstTraits & WEAK) != 0;
    }
}
