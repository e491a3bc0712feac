package dev.heddle.vm.internal;

import java.util.Arrays;

/** All that a step touched which another thread could touch too, in order. */
public final class Touches {
    private static final long WRITES = 1;

    /** A cell above the bit that says whether it was written. A cell is an object's address plus a slot. */
    private long[] entries = new long[64];

    private int size;
    private boolean signalled;

    public void add(int cell, boolean writes) {
        if (size == entries.length) {
            entries = Arrays.copyOf(entries, 2 * size);
        }
        entries[size++] = (long) cell << 1 | (writes ? WRITES : 0);
    }

    /** A step did more than use cells and monitors: it woke, started or interrupted a thread, for example. */
    public void noteSignal() {
        signalled = true;
    }

    public boolean hasSignal() {
        return signalled;
    }

    public int size() {
        return size;
    }

    public int cell(int index) {
        return (int) (entries[index] >> 1);
    }

    public boolean writes(int index) {
        return (entries[index] & WRITES) != 0;
    }

    public void clear() {
        size = 0;
        signalled = false;
    }
}
