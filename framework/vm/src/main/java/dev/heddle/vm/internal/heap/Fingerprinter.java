package dev.heddle.vm.internal.heap;

import dev.heddle.vm.internal.Hasher;
import dev.heddle.vm.internal.code.VmClass;
import dev.heddle.vm.internal.code.VmField;
import dev.heddle.vm.internal.jit.NotInlined;
import java.util.Arrays;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Hashes a heap so that garbage, addresses and the order of allocation do not show. To the running hash of the pinned
 * objects it adds the floating ones, in the order in which they are reached from the roots.
 *
 * <p>The <i>trunk</i>, which is what the pinned objects lead to, comes first. Most steps only read it, so its hash and its
 * numbering are kept by {@link Heap#version}, and only what the threads alone refer to is walked each time.
 */
public final class Fingerprinter {
    /** Sets the number of a floating object apart from any address. */
    private static final int NUMBERED = 1 << 30;

    private static final int NUMBER_BITS = 24;
    private static final int KEPT_TRUNKS = 128;
    private static final int LARGEST_KEPT = 1024;

    private static final class Trunk {
        long version = -1;
        long pass;
        long high;
        long low;
        int size;
        int[] objects = {};
    }

    public final Hasher hasher = new Hasher();

    private final Heap heap;
    private final boolean keepsTrunks;
    private final @Nullable Trunk[] trunks = new Trunk[KEPT_TRUNKS];
    private int[] reached = new int[64];
    private @Nullable IntPredicate anonymous;
    private int count;
    private int walked;

    /** An object's scratch word holds its number under the pass that gave it, so no pass has to clear them. */
    private long pass;

    /** The pass of the trunk whose numbers are in the scratch words. */
    private long trunkPass;

    public Fingerprinter(Heap heap, boolean keepsTrunks) {
        this.heap = heap;
        this.keepsTrunks = keepsTrunks;
    }

    /** Takes, if there are any, a test for the threads whose ids and names are to be left out. */
    public void begin(@Nullable IntPredicate anonymousThreads) {
        anonymous = anonymousThreads;
        Trunk trunk = trunks[(int) heap.version & (KEPT_TRUNKS - 1)];
        if (trunk == null || trunk.version != heap.version) {
            trunk = walkTrunk();
        } else if (trunk.pass != trunkPass) {
            trunkPass = trunk.pass;
            for (int number = 0; number < trunk.size; number++) {
                heap.cells[heap.origin + trunk.objects[number] + Heap.SCRATCH] = trunkPass << NUMBER_BITS | number;
            }
        }
        pass++;
        count = trunk.size;
        walked = count;
        hasher.reset(heap.runningHigh, heap.runningLow);
        hasher.add(trunk.high, trunk.low);
    }

    @NotInlined
    private Trunk walkTrunk() {
        trunkPass = ++pass;
        count = 0;
        walked = 0;
        hasher.reset(0, 0);
        long[] cells = heap.cells;
        for (int cell : heap.anchors) {
            int target = (int) cells[heap.origin + cell];
            if (target != 0 && !heap.isPinned(target)) {
                hasher.add(pair(cell, nameOf(target)));
            }
        }
        finish();
        int place = (int) heap.version & (KEPT_TRUNKS - 1);
        Trunk trunk = trunks[place] != null ? trunks[place] : new Trunk();
        trunks[place] = trunk;
        trunk.pass = pass;
        trunk.high = hasher.high();
        trunk.low = hasher.low();
        trunk.size = count;
        trunk.version = -1;
        if (keepsTrunks && count <= LARGEST_KEPT) {
            trunk.version = heap.version;
            trunk.objects = trunk.objects.length < count ? new int[2 * count] : trunk.objects;
            System.arraycopy(reached, 0, trunk.objects, 0, count);
        }
        return trunk;
    }

    /** Adds the references in a range of slots. What is added before them must imply how many they are. */
    public void addReferences(long[] slots, int from, int to) {
        int at = from;
        for (; at + 1 < to; at += 2) {
            hasher.add(pair(nameOf((int) slots[at]), nameOf((int) slots[at + 1])));
        }
        if (at < to) {
            addReference((int) slots[at]);
        }
    }

    public void addReference(int object) {
        hasher.add(nameOf(object));
    }

    /** Adds all that the references so far lead to. */
    @NotInlined
    public void finish() {
        long[] cells = heap.cells;
        int origin = heap.origin;
        while (walked < count) {
            int object = reached[walked++];
            int at = origin + object;
            VmClass type = heap.classOf(object);
            long monitor = cells[at + Heap.MONITOR];
            // A floating object's pinned flag is free, and here says that the monitor word follows.
            long header = monitor == 0 ? cells[at] : cells[at] | Heap.PINNED;
            if (type.isThread && anonymous != null && anonymous.test(object)) {
                addAnonymous(type, at, header);
                continue;
            }
            int[] references = type.referenceSlots;
            // Only an array uses the upper half of its header.
            hasher.add(references.length == 0 ? header : pair(nameOf((int) cells[at + references[0]]), (int) header));
            if (monitor != 0) {
                hasher.add(monitor);
            }
            for (int i = 1; i < references.length; i++) {
                addReference((int) cells[at + references[i]]);
            }
            for (int slot : type.primitiveSlots) {
                hasher.add(cells[at + slot]);
            }
            if (type.isArray()) {
                addElements(type, at, heap.length(object));
            }
        }
    }

    private void addAnonymous(VmClass type, int at, long header) {
        hasher.add(header);
        hasher.add(heap.cells[at + Heap.MONITOR]);
        for (VmField field : type.fields) {
            long value = heap.cells[at + field.slot];
            if (field.isAdded()) {
                hasher.add(field.kind == 'L' ? nameOf((int) value) : value);
            }
        }
    }

    private void addElements(VmClass type, int at, int length) {
        long[] cells = heap.cells;
        hasher.add(cells[at + Heap.ELEMENT_LOCATION]);
        int first = at + Heap.FIRST_ELEMENT;
        if (type.elementKind == 'L') {
            addReferences(cells, first, first + length);
            return;
        }
        for (int cell = first; cell < first + length; cell++) {
            hasher.add(cells[cell]);
        }
    }

    private static long pair(int high, int low) {
        return (long) high << 32 | (low & 0xFFFFFFFFL);
    }

    /** As {@link #addReference} would name an object, if the hash so far has reached it; otherwise 0. */
    public int knownNameOf(int object) {
        long numberedIn = object <= 0 ? pass : heap.cells[heap.origin + object + Heap.SCRATCH] >>> NUMBER_BITS;
        return numberedIn == trunkPass || numberedIn == pass || heap.isPinned(object) ? nameOf(object) : 0;
    }

    /** How many floating objects the last hash reached. */
    public int floatingCount() {
        return count;
    }

    /** The address of a pinned object or of null, or else a number by the order in which objects are reached. */
    private int nameOf(int object) {
        if (object <= 0) {
            return object;
        }
        long[] cells = heap.cells;
        int at = heap.origin + object;
        long scratch = cells[at + Heap.SCRATCH];
        if (scratch >>> NUMBER_BITS == trunkPass || scratch >>> NUMBER_BITS == pass) {
            return NUMBERED | ((int) scratch & ((1 << NUMBER_BITS) - 1));
        }
        if ((cells[at] & Heap.PINNED) != 0) {
            return object;
        }
        cells[at + Heap.SCRATCH] = pass << NUMBER_BITS | count;
        if (count == reached.length) {
            reached = Arrays.copyOf(reached, 2 * count);
        }
        reached[count] = object;
        return NUMBERED | count++;
    }
}
