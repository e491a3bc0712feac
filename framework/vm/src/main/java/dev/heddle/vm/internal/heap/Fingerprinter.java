package dev.heddle.vm.internal.heap;

import dev.heddle.vm.internal.code.VmClass;
import dev.heddle.vm.internal.code.VmField;
import java.util.Arrays;

/**
 * Hashes a heap so that garbage, addresses and the order of allocation do not show. It starts from the running hash of
 * the pinned objects, and adds the floating ones in the order in which they are reached from the roots.
 */
public final class Fingerprinter {
    private static final long NUMBERED = 3L << 32;

    public final Hasher hasher = new Hasher();

    private final Heap heap;
    private int[] reached = new int[64];
    private int count;

    /** An object's scratch word holds its number under the pass that gave it, so no pass has to clear them. */
    private long pass;

    public Fingerprinter(Heap heap) {
        this.heap = heap;
    }

    public void begin() {
        pass += 1 << 24;
        count = 0;
        hasher.reset(heap.runningHigh, heap.runningLow);
        long[] cells = heap.cells;
        for (int cell : heap.anchors) {
            long value = cells[heap.origin + cell];
            if (value != 0 && !heap.isPinned((int) value)) {
                hasher.add(number((int) value) ^ (long) cell << 36);
            }
        }
    }

    public void addReference(long value) {
        hasher.add(value == 0 || heap.isPinned((int) value) ? value : number((int) value));
    }

    /** Adds all that the references so far lead to. */
    public void finish() {
        long[] cells = heap.cells;
        for (int next = 0; next < count; next++) {
            int object = reached[next];
            int at = heap.origin + object;
            VmClass type = heap.classOf(object);
            long monitor = cells[at + Heap.MONITOR];
            // A floating object's pinned flag is free, and here says that the monitor word follows.
            hasher.add(monitor == 0 ? cells[at] : cells[at] | Heap.PINNED);
            if (monitor != 0) {
                hasher.add(monitor);
            }
            if (type.isArray()) {
                addElements(type, at, heap.length(object));
            }
            for (VmField field : type.fields) {
                if (field.kind == 'L') {
                    addReference(cells[at + field.slot]);
                } else {
                    hasher.add(cells[at + field.slot]);
                }
            }
        }
    }

    private void addElements(VmClass type, int at, int length) {
        long[] cells = heap.cells;
        hasher.add(cells[at + Heap.ELEMENT_LOCATION]);
        for (int cell = at + Heap.FIRST_ELEMENT, end = cell + length; cell < end; cell++) {
            if (type.elementKind == 'L') {
                addReference(cells[cell]);
            } else {
                hasher.add(cells[cell]);
            }
        }
    }

    /** How many floating objects the last hash reached. */
    public int floatingCount() {
        return count;
    }

    private long number(int object) {
        int scratch = heap.origin + object + Heap.SCRATCH;
        long number = heap.cells[scratch] - pass;
        if (number < 0) {
            number = count;
            heap.cells[scratch] = pass + count;
            if (count == reached.length) {
                reached = Arrays.copyOf(reached, 2 * count);
            }
            reached[count++] = object;
        }
        return NUMBERED | number;
    }
}
