package dev.heddle.vm.internal.exec;

import dev.heddle.vm.internal.Reduction;
import dev.heddle.vm.internal.Reductions;
import dev.heddle.vm.internal.code.Program;
import dev.heddle.vm.internal.code.VmField;
import dev.heddle.vm.internal.heap.Heap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * Learns which locations are visible. It assumes that a location is constant, or else guarded by one lock, until an
 * access shows otherwise. The search so far then rests on a false assumption: it is {@link #isStale() stale}, and must
 * start again. A search that ends without that has checked its own assumptions.
 */
public final class Locations {
    private static final byte SEEN = 1;
    private static final byte WRITTEN = 2;
    private static final byte UNGUARDED = 4;
    static final byte CONSTANT = SEEN | UNGUARDED;
    static final byte VISIBLE = SEEN | WRITTEN | UNGUARDED;

    /** As a guard, the monitor of whichever object is accessed. */
    private static final int OWN_MONITOR = Integer.MAX_VALUE;

    private static final int MAX_LOCKS = 16;

    final byte[] states = new byte[Program.CAPACITY];

    private final BytecodeMachine machine;
    private final Heap heap;
    private final Reductions reductions;
    private final BitSet written = new BitSet();

    /** The monitors and reentrant locks that may be guards: those that keep their address throughout the search. */
    private final List<Integer> locks = new ArrayList<>();

    private int[] guards = new int[1024];
    /** By location, how much {@link WeakMemory} keeps of its writes. */
    private byte[] levels = {};

    private int highestSeen;
    private int firstYoung;
    private int version;
    private boolean stale;
    private final Set<Observable> observed = EnumSet.noneOf(Observable.class);

    Locations(BytecodeMachine machine) {
        this.machine = machine;
        this.heap = machine.heap;
        this.reductions = machine.reductions;
    }

    /** Forgets all, so that what a scenario finds does not depend on those before it. */
    public void forget() {
        Arrays.fill(states, 0, highestSeen + 1, (byte) 0);
        written.clear();
        locks.clear();
        observed.clear();
        levels = new byte[0];
    }

    Runnable snapshot() {
        return new Snapshot();
    }

    private final class Snapshot implements Runnable {
        private final byte[] oldStates = Arrays.copyOf(states, highestSeen + 1);
        private final BitSet oldWritten = (BitSet) written.clone();
        private final List<Integer> oldLocks = List.copyOf(locks);
        private final byte[] oldLevels = levels.clone();
        private final int[] oldGuards = guards.clone();
        private final List<Observable> oldObserved = List.copyOf(observed);

        @Override
        public void run() {
            forget();
            System.arraycopy(oldStates, 0, states, 0, oldStates.length);
            written.or(oldWritten);
            locks.addAll(oldLocks);
            guards = oldGuards.clone();
            levels = oldLevels.clone();
            observed.addAll(oldObserved);
            version++;
        }
    }

    void beginSearch() {
        stale = false;
        firstYoung = heap.top();
    }

    public boolean isStale() {
        return stale;
    }

    /** Changes whenever something is learned that can change where steps end. */
    public int version() {
        return version;
    }

    void invalidate() {
        stale = true;
        version++;
    }

    BitSet written() {
        return written;
    }

    /** Whether some thread writes the location. */
    public boolean isWritten(int location) {
        return written.get(location);
    }

    public void noteLock(int lock) {
        if (reductions.has(Reduction.GUARDS)
                && lock < firstYoung
                && locks.size() < MAX_LOCKS
                && !locks.contains(lock)) {
            locks.add(lock);
        }
    }

    int levelOf(int location) {
        return location < levels.length ? levels[location] : 0;
    }

    void raise(int location, int level) {
        if (levelOf(location) < level) {
            levels = location < levels.length ? levels : Arrays.copyOf(levels, 2 * location + 1);
            levels[location] = (byte) level;
            invalidate();
        }
    }

    public boolean isObserved(Observable what) {
        return observed.contains(what);
    }

    public void observe(Observable what) {
        if (observed.add(what)) {
            invalidate();
        }
    }

    int learn(int object, int location, boolean writes) {
        int old = states[location];
        int state = old | SEEN;
        if (writes || (!reductions.has(Reduction.CONSTANTS) && !isFinal(location))) {
            state |= WRITTEN;
        }
        if ((old & UNGUARDED) == 0 && !isGuarded(object, location, old == 0)) {
            state |= UNGUARDED;
        }
        return update(location, state);
    }

    /** For a write that blocked threads watch without reading it, and that no lock can therefore guard. */
    public void noteUnguardedWrite(int location) {
        update(location, VISIBLE);
    }

    private int update(int location, int state) {
        if (state != states[location]) {
            states[location] = (byte) state;
            highestSeen = Math.max(highestSeen, location);
            // A first write matters even under a guard, because pinning assumes that constants stay reachable.
            if ((state & WRITTEN) != 0) {
                written.set(location);
                invalidate();
            }
        }
        return state;
    }

    private boolean isFinal(int location) {
        VmField field = heap.program.fields[location];
        return field != null && field.isFinal();
    }

    private boolean isGuarded(int object, int location, boolean first) {
        if (!reductions.has(Reduction.GUARDS)) {
            return false;
        }
        if (first) {
            if (location >= guards.length) {
                guards = Arrays.copyOf(guards, 2 * location);
            }
            guards[location] = firstHeldLock();
        }
        int guard = guards[location];
        return guard == OWN_MONITOR ? machine.monitors.isHeldByCurrent(object) : holds(guard);
    }

    private int firstHeldLock() {
        for (int lock : locks) {
            if (holds(lock)) {
                return lock;
            }
        }
        return OWN_MONITOR;
    }

    private boolean holds(int lock) {
        return machine.monitors.isReentrantLock(lock)
                ? machine.monitors.ownerOfReentrantLock(lock)
                        == machine.current().self()
                : machine.monitors.isHeldByCurrent(lock);
    }
}
