package dev.heddle.vm.internal.exec;

import dev.heddle.vm.internal.Origin;
import dev.heddle.vm.internal.Reduction;
import dev.heddle.vm.internal.code.VmField;
import dev.heddle.vm.internal.code.VmMethod;
import dev.heddle.vm.internal.heap.Heap;
import dev.heddle.vm.internal.jit.NotInlined;
import dev.heddle.vm.internal.trace.Tracer;

/** Decides where a step ends: before its second visible operation, unless the two are in one atomic region. */
public final class Visibility {
    /** How much of other threads a step must reckon with. */
    public enum Scope {
        /** Other threads may run between any two visible operations. */
        CONCURRENT,
        /** The other threads have ended. Nothing ends the step, but what it writes is still learned. */
        LAST_THREAD,
        /** No thread runs beside this call in any schedule. */
        SEQUENTIAL,
        /** As {@link #SEQUENTIAL}, but every access to a shared object is a step, to show the path through the code. */
        PROBING
    }

    /** Past this many visible operations an atomic region gives way, since it may be waiting for another thread. */
    private static final int LONGEST_REGION = 1000;

    private final Machine machine;
    private final Heap heap;
    private final Locations locations;
    private final byte[] states;
    private final boolean trustsLocks;

    Scope scope = Scope.SEQUENTIAL;

    /** Cleared by whatever keeps the current step from being {@link #wasSimple() simple}. */
    boolean simple;

    /** Cleared by whatever in a simple step the {@link StepCache} does not know of: monitors, and what they guard. */
    boolean cacheable;

    /** The shared object whose monitor the current step has entered, or 0. */
    int enteredMonitor;

    private int taken;
    private boolean inRegion;
    private boolean coarse;
    private int accesses;
    private int firstObject;
    private int firstCell;
    private int firstLocation;
    private int firstAccess;
    private boolean firstByUser;

    Visibility(Machine machine) {
        this.machine = machine;
        this.heap = machine.heap;
        this.locations = machine.locations;
        this.states = locations.states;
        this.trustsLocks = machine.reductions.has(Reduction.TRUSTED_LOCKS);
    }

    void beginStep(Scope stepScope) {
        scope = stepScope;
        taken = 0;
        inRegion = false;
        forgetAccesses();
    }

    private void forgetAccesses() {
        accesses = 0;
        firstCell = 0;
        enteredMonitor = 0;
    }

    /** Ends a step that was interpreted. */
    void endStep(GuestThread thread) {
        simple &= taken <= 1 && thread.isUnhindered();
    }

    /** For a move of the harness's own: it makes no access. */
    public void skipStep() {
        simple = false;
        forgetAccesses();
    }

    /** For a harness that reads the heap as part of the last step, and so may see what any thread has written. */
    public void noteReadsAfterStep() {
        simple = false;
    }

    /** Whether an access may be part of this step. If it may not, the caller stops before it. */
    public boolean admit(int object, int slot, int location, int access) {
        return !heap.isShared(object)
                || (states[location] == Locations.CONSTANT && (access & Access.WRITE) == 0)
                || admitShared(object, slot, location, access);
    }

    @NotInlined
    private boolean admitShared(int object, int slot, int location, int access) {
        if (isVisible(object, location, access)) {
            if (!take()) {
                return false;
            }
            if (accesses++ == 0) {
                firstObject = object;
                firstCell = object + slot;
                firstLocation = location;
                firstAccess = access;
                firstByUser = machine.current().method().owner.origin == Origin.USER;
                machine.stepCache.valueBefore = heap.read(object, slot);
            }
        } else if (states[location] != Locations.CONSTANT) {
            cacheable = false;
        }
        Watcher watcher = machine.watcher;
        if (watcher != null && !isSequential()) {
            watcher.access(object, slot, access);
        }
        Tracer tracer = machine.tracer;
        if (tracer != null && scope != Scope.SEQUENTIAL && locations.isWritten(location)) {
            tracer.access(object, slot, access);
        }
        return true;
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
        }
        return true;
    }

    private boolean isAtomic() {
        int grain = machine.current().grain;
        return grain == VmMethod.ATOMIC || (grain == VmMethod.TRUSTED && trustsLocks) || runsCoarsely();
    }

    /** What {@link #repeat} needs to know of the last step's first access, besides its cell. */
    long footprint() {
        return (long) firstLocation << 32 | firstAccess << 1 | (firstByUser ? 1 : 0);
    }

    /** Reports an access, or with no object none, as that of a step that was not interpreted. */
    void repeat(int object, int slot, long footprint) {
        accesses = object == 0 ? 0 : 1;
        enteredMonitor = 0;
        firstObject = object;
        firstCell = object + slot;
        firstLocation = (int) (footprint >>> 32);
        firstAccess = (int) footprint >> 1;
        firstByUser = (footprint & 1) != 0;
    }

    void leaveRegion() {
        inRegion = inRegion && runsCoarsely();
    }

    /**
     * Makes one step of all JDK code up to where it blocks or reaches other code. This leaves schedules out, so it can
     * find a failure but cannot rule one out.
     */
    public void setCoarse(boolean value) {
        coarse = value;
    }

    private boolean runsCoarsely() {
        return coarse && machine.current().method().inJdk;
    }

    /**
     * Whether the last step used at most {@link #firstCell() one cell} or {@link #enteredMonitor() one monitor} that another
     * thread could use at the same time. It then commutes with any such step on another.
     */
    public boolean wasSimple() {
        return simple;
    }

    /** The shared object whose monitor the last step entered, or 0. */
    public int enteredMonitor() {
        return enteredMonitor;
    }

    /** How many visible reads and writes the last step made. */
    public int accesses() {
        return accesses;
    }

    /** The cell of the last step's first visible access, or 0. In one state, equal cells are the same variable. */
    public int firstCell() {
        return firstCell;
    }

    public int firstObject() {
        return firstObject;
    }

    public int firstLocation() {
        return firstLocation;
    }

    public boolean firstAccessWrites() {
        return (firstAccess & Access.WRITE) != 0;
    }

    /** Whether the last step's first visible access is a plain one, made by the user's own code. */
    public boolean firstAccessCanRace() {
        if (!firstByUser || (firstAccess & Access.ORDERED) != 0) {
            return false;
        }
        VmField field = heap.program.fields[firstLocation];
        return (firstAccess & Access.PLAIN) != 0 || field == null || !field.isVolatile();
    }
}
