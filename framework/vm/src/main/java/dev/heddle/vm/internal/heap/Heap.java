package dev.heddle.vm.internal.heap;

import dev.heddle.vm.internal.CannotRunException;
import dev.heddle.vm.internal.Hasher;
import dev.heddle.vm.internal.code.Program;
import dev.heddle.vm.internal.code.VmClass;
import dev.heddle.vm.internal.jit.NotInlined;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The guest's objects, as cells of one array, with a log that undoes writes.
 *
 * <p>An object that the guest allocates has a positive address, and undoing its allocation frees it. One imported from
 * the host has a negative address and stays. An object starts with a header (flags, class, array length), a monitor
 * word (owner, depth, identity hash) and a scratch word; an array then has the location of its elements.
 *
 * <p>A <i>pinned</i> object is known by its address, and a running hash follows writes to it, so it costs a fingerprint
 * nothing. All others <i>float</i>: {@link Fingerprinter} numbers them in the order in which it reaches them.
 */
public final class Heap {
    public static final int MONITOR = 1;
    public static final int FIRST_ELEMENT = 4;

    /** How many longs {@link #save} writes. */
    public static final int SAVED_SIZE = 4;

    /** 128 MB. */
    public static final int MAX_CELLS = 1 << 24;

    static final int SCRATCH = 2;
    static final int ELEMENT_LOCATION = 3;
    static final long SHARED = 1;
    static final long PINNED = 2;

    /** A call has returned the object, or a result that leads to it. */
    private static final long RETURNED = 4;
    /** Fills a cell of an imported object until its value is first asked for. */
    static final long NOT_IMPORTED = 0x7A5E_11F0_D00D_F00DL;

    /** Stands for any floating object in the running hash. */
    private static final long FLOATING = 3L << 32;

    private static final int MAX_LOG = 1 << 22;

    /** Past this many entries since the last save, the log drops repeated writes to a cell. */
    private static final int LONG_STEP = 1 << 12;

    public final Program program;
    public final HostImports imports;

    long[] cells = new long[1 << 13];
    int origin = 1 << 12;
    long runningHigh;
    long runningLow;

    /** Whether a timestamp has been written since this was last cleared. */
    public boolean storedTime;

    /** Whether an imported field holds a timestamp. */
    public boolean holdsHostTime;

    /** While this is not 0, writes to the objects below it add to {@link #churn}. */
    public int watchedBelow;

    /** The sum of a hash over the watched cells, less what it was. Writes that undo each other leave it as it is. */
    public long churn;

    /** If set, hears of each object that is about to be shared. */
    public @Nullable IntConsumer publisher;

    /** Counts all writes, and wraps round. No undo restores it. */
    public int writes;

    /** Equal at two moments only if the shared floating objects, and the references to them from pinned ones, are too. */
    long version;

    /** In order, the cells of pinned objects that have held a floating one. Replaced, never changed. */
    int[] anchors = new int[0];

    private final VmClass[] classes;
    private long versions;
    private int top = 1;
    private int bottom;

    /** Objects from here up are younger than the last save, so writes to them need no undo. */
    private int frontier = 1;

    private int[] loggedCells = new int[256];
    private long[] loggedValues = new long[256];
    private int logSize;
    private int logSizeAtSave;
    private final int[] lastLogged = new int[1 << 12];
    private int[] work = new int[64];

    public Heap(Program program) {
        this.program = program;
        this.classes = program.classes;
        this.imports = new HostImports(this);
    }

    public VmClass classOf(int object) {
        return classes[(int) cells[origin + object] >>> 8];
    }

    public int length(int array) {
        return (int) (cells[origin + array] >>> 32);
    }

    public int elementLocation(int array) {
        return (int) cells[origin + array + ELEMENT_LOCATION];
    }

    /** Whether more than one thread may be able to reach the object. */
    public boolean isShared(int object) {
        return (cells[origin + object] & SHARED) != 0;
    }

    public boolean isPinned(int object) {
        return (cells[origin + object] & PINNED) != 0;
    }

    public boolean isReturned(int object) {
        return (cells[origin + object] & RETURNED) != 0;
    }

    public void markReturned(int object) {
        if (!isReturned(object)) {
            setFlag(object, RETURNED);
            if (isPinned(object)) {
                rehash(object, 0, RETURNED);
            }
        }
    }

    /** The address that the next object will get. */
    public int top() {
        return top;
    }

    /** With {@link #objectAfter}, walks the guest's own objects up to {@link #top}. */
    public int firstObject() {
        return 1;
    }

    public int objectAfter(int object) {
        VmClass type = classOf(object);
        return object + (type.isArray() ? FIRST_ELEMENT + length(object) : VmClass.FIRST_FIELD + type.fields.length);
    }

    public long read(int object, int slot) {
        long value = cells[origin + object + slot];
        return value != NOT_IMPORTED ? value : imports.resolve(object, slot);
    }

    public int readReference(int object, int slot) {
        return (int) read(object, slot);
    }

    /** The value in a cell that the guest has used. A cell is an object's address plus a slot. */
    public long cell(int cell) {
        return cells[origin + cell];
    }

    /** An object and all that it leads to, leaving out what has yet to be imported. */
    public Set<Integer> reachableFrom(int root) {
        Set<Integer> seen = new HashSet<>(List.of(root));
        Deque<Integer> pending = new ArrayDeque<>(List.of(root));
        while (!pending.isEmpty()) {
            int object = pending.pop();
            VmClass type = classOf(object);
            for (int i = 0; i < referenceCount(object, type); i++) {
                long value = cell(object + referenceSlot(type, i));
                if (value != 0 && value != NOT_IMPORTED && seen.add((int) value)) {
                    pending.push((int) value);
                }
            }
        }
        return seen;
    }

    /** Writes a primitive value. */
    @NotInlined
    public void write(int object, int slot, long value) {
        if (value >= Timestamps.LEAST) {
            storedTime |= slot != MONITOR && Timestamps.isOne(value);
        }
        noteWrite(object, slot, value);
        if (object < frontier) {
            long old = read(object, slot);
            if (old != value) {
                log(object + slot, old);
                if (isPinned(object)) {
                    rehash(object + slot, old, value);
                }
            }
        }
        cells[origin + object + slot] = value;
    }

    /** Writes a reference, and publishes its target if the object is shared. */
    @NotInlined
    public void writeReference(int object, int slot, long value) {
        if (value != 0 && isShared(object) && !isShared((int) value)) {
            publish((int) value);
        }
        noteWrite(object, slot, value);
        if (object < frontier) {
            long old = read(object, slot);
            if (old != value) {
                log(object + slot, old);
                if (isPinned(object)) {
                    rehashReference(object + slot, old, value);
                }
            }
        }
        cells[origin + object + slot] = value;
    }

    private void newVersion() {
        version = ++versions;
    }

    private void noteWrite(int object, int slot, long value) {
        writes++;
        if (watchedBelow != 0 && object < watchedBelow) {
            churn += Hasher.highTerm(object + slot, value) - Hasher.highTerm(object + slot, read(object, slot));
        }
        if ((cells[origin + object] & (SHARED | PINNED)) == SHARED) {
            newVersion();
        }
    }

    public void write(int object, int slot, long value, char kind) {
        if (kind == 'L') {
            writeReference(object, slot, value);
        } else {
            write(object, slot, value);
        }
    }

    public int allocate(VmClass type) {
        int object = reserve(VmClass.FIRST_FIELD + type.fields.length);
        cells[origin + object] = (long) type.id << 8;
        return object;
    }

    public int allocateArray(VmClass type, int length, int location) {
        int array = reserve((long) FIRST_ELEMENT + length);
        cells[origin + array] = (long) type.id << 8 | (long) length << 32;
        cells[origin + array + ELEMENT_LOCATION] = location;
        return array;
    }

    private int reserve(long size) {
        if (origin + top + size > cells.length) {
            grow(0, size);
        }
        int object = top;
        top += (int) size;
        Arrays.fill(cells, origin + object, origin + top, 0);
        return object;
    }

    /** Room for an object that no undo frees. It is shared and pinned from the start. */
    int allocatePermanent(VmClass type, int length) {
        long size = type.isArray() ? (long) FIRST_ELEMENT + length : VmClass.FIRST_FIELD + type.fields.length;
        if (origin + bottom - size < 0) {
            grow(size, 0);
        }
        bottom -= (int) size;
        cells[origin + bottom] = SHARED | PINNED | (long) type.id << 8 | (long) length << 32;
        if (type.isArray()) {
            cells[origin + bottom + ELEMENT_LOCATION] = type.arrayLocation();
        }
        return bottom;
    }

    private void grow(long below, long above) {
        if ((long) top - bottom + below + above > MAX_CELLS) {
            throw CannotRunException.limit("One run allocated more than the machine's heap of " + MAX_CELLS
                    + " fields and array elements, garbage included");
        }
        int newOrigin = below == 0 ? origin : (int) Math.min(2L * origin + below, MAX_CELLS);
        int room = cells.length - origin;
        int newRoom = above == 0 ? room : (int) Math.min(2L * room + above, MAX_CELLS);
        long[] grown = new long[newOrigin + newRoom];
        System.arraycopy(cells, origin + bottom, grown, newOrigin + bottom, top - bottom);
        cells = grown;
        origin = newOrigin;
    }

    /** Marks an object, and all that it reaches, as shared. */
    @NotInlined
    public void publish(int root) {
        if (publisher != null && root != 0 && !isShared(root)) {
            publisher.accept(root);
        }
        int pending = share(root, 0);
        while (pending > 0) {
            int object = work[--pending];
            VmClass type = classOf(object);
            for (int i = 0, count = referenceCount(object, type); i < count; i++) {
                pending = share((int) cells[origin + object + referenceSlot(type, i)], pending);
            }
        }
    }

    private int share(int object, int pending) {
        if (object == 0 || isShared(object)) {
            return pending;
        }
        setFlag(object, SHARED);
        if (pending == work.length) {
            work = Arrays.copyOf(work, 2 * pending);
        }
        work[pending] = object;
        return pending + 1;
    }

    /** How many of an object's cells hold references. */
    public int referenceCount(int object, VmClass type) {
        return type.elementKind == 'L' ? length(object) : type.referenceSlots.length;
    }

    public static int referenceSlot(VmClass type, int index) {
        return type.elementKind == 'L' ? FIRST_ELEMENT + index : type.referenceSlots[index];
    }

    /** The location of a field or element. */
    public int locationOf(int object, int slot) {
        VmClass type = classOf(object);
        return type.isArray() ? elementLocation(object) : type.fieldAt(slot).location;
    }

    /** The kind of a field or element. */
    public char kindOf(int object, int slot) {
        VmClass type = classOf(object);
        return type.isArray() ? type.elementKind : type.fieldAt(slot).kind;
    }

    void setFlag(int object, long flag) {
        newVersion();
        if (object < frontier) {
            log(object, cells[origin + object]);
        }
        cells[origin + object] |= flag;
    }

    private void rehashReference(int cell, long old, long value) {
        boolean floats = value != 0 && !isPinned((int) value);
        boolean floated = old != 0 && !isPinned((int) old);
        if (floats) {
            anchor(cell);
        } else if (floated) {
            newVersion();
        }
        rehash(cell, floated ? FLOATING : old, floats ? FLOATING : value);
    }

    private void rehash(int cell, long old, long value) {
        runningHigh += Hasher.highTerm(cell, value) - Hasher.highTerm(cell, old);
        runningLow += Hasher.lowTerm(cell, value) - Hasher.lowTerm(cell, old);
    }

    void anchor(int cell) {
        newVersion();
        int index = Arrays.binarySearch(anchors, cell);
        if (index < 0) {
            int at = -index - 1;
            int[] wider = Arrays.copyOf(anchors, anchors.length + 1);
            System.arraycopy(anchors, at, wider, at + 1, anchors.length - at);
            wider[at] = cell;
            anchors = wider;
        }
    }

    private void log(int cell, long old) {
        if (logSize - logSizeAtSave > LONG_STEP && isAlreadyLogged(cell)) {
            return;
        }
        if (logSize == loggedCells.length) {
            if (logSize >= MAX_LOG) {
                throw CannotRunException.limit("One run made more than " + MAX_LOG + " writes that must be undone");
            }
            loggedCells = Arrays.copyOf(loggedCells, 2 * logSize);
            loggedValues = Arrays.copyOf(loggedValues, 2 * logSize);
        }
        loggedCells[logSize] = cell;
        loggedValues[logSize++] = old;
    }

    private boolean isAlreadyLogged(int cell) {
        int bucket = cell & (lastLogged.length - 1);
        int entry = lastLogged[bucket];
        if (entry >= logSizeAtSave && entry < logSize && loggedCells[entry] == cell) {
            return true;
        }
        lastLogged[bucket] = logSize;
        return false;
    }

    /** Writes what {@link #restore} needs to come back to this moment. */
    public void save(long[] marks, int at) {
        marks[at] = (long) logSize << 32 | top;
        marks[at + 1] = runningHigh;
        marks[at + 2] = runningLow;
        marks[at + 3] = version;
        frontier = top;
        logSizeAtSave = logSize;
    }

    public void restore(long[] marks, int at) {
        int size = (int) (marks[at] >>> 32);
        for (int entry = logSize - 1; entry >= size; entry--) {
            cells[origin + loggedCells[entry]] = loggedValues[entry];
        }
        logSize = size;
        logSizeAtSave = size;
        top = (int) marks[at];
        frontier = top;
        runningHigh = marks[at + 1];
        runningLow = marks[at + 2];
        version = marks[at + 3];
    }

    /** Forgets the anchors in objects that are no longer pinned, after an undo past their pinning. */
    public void dropGuestAnchors() {
        int imported = 0;
        while (imported < anchors.length && anchors[imported] < 0) {
            imported++;
        }
        anchors = Arrays.copyOf(anchors, imported);
        newVersion();
    }

    /** Makes every write from now on part of the undo log and of the running hash. */
    void advanceFrontier() {
        frontier = top;
    }

    /** The cells written on the way to this state, oldest first. A cell is an object's address plus a slot. */
    public int[] writtenCells() {
        return Arrays.copyOf(loggedCells, logSize);
    }
}
