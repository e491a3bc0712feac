package dev.heddle.internal.util;

import dev.heddle.vm.internal.jit.NotInlined;

/** A hash map from non-zero longs to longs. */
public final class LongMap {
    public static final long ABSENT = Long.MIN_VALUE;

    /** Below this many longs, a map grows fast. */
    private static final int SMALL = 1 << 13;

    /** Keys at even indexes, each followed by its value. */
    private long[] entries = new long[128];

    private int size;

    public int size() {
        return size;
    }

    public long get(long key) {
        int at = find(entries, key);
        return entries[at] == 0 ? ABSENT : entries[at + 1];
    }

    @NotInlined
    public void put(long key, long value) {
        int at = find(entries, key);
        size += entries[at] == 0 ? 1 : 0;
        entries[at] = key;
        entries[at + 1] = value;
        if (3 * size > entries.length) {
            grow();
        }
    }

    @NotInlined
    private void grow() {
        long[] old = entries;
        entries = new long[(old.length < SMALL ? 4 : 2) * old.length];
        for (int i = 0; i < old.length; i += 2) {
            if (old[i] != 0) {
                int to = find(entries, old[i]);
                entries[to] = old[i];
                entries[to + 1] = old[i + 1];
            }
        }
    }

    public long[] values() {
        long[] values = new long[size];
        for (int i = 0, count = 0; i < entries.length; i += 2) {
            if (entries[i] != 0) {
                values[count++] = entries[i + 1];
            }
        }
        return values;
    }

    private static int find(long[] entries, long key) {
        int mask = entries.length - 2;
        int at = (int) (((key ^ (key >>> 29)) * 0x9E3779B97F4A7C15L) >>> 32) & mask;
        while (entries[at] != 0 && entries[at] != key) {
            at = (at + 2) & mask;
        }
        return at;
    }
}
