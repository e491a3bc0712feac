package dev.heddle.internal.util;

import dev.heddle.vm.internal.heap.Hasher;
import dev.heddle.vm.internal.jit.NotInlined;
import java.util.Arrays;

/**
 * Numbers states by 96 bits of their fingerprints, from 0. An entry takes 16 bytes and the table is at least 53% full,
 * so a state costs at most 30. Among 100 million states, the odds that any two collide are below 1 in 10^13.
 */
public final class StateTable {
    private static final int FIRST_CAPACITY = 256;

    /** Below this many longs, a table grows fast. */
    private static final int SMALL = 1 << 16;

    private static final long LOW_BITS = 0xFFFFFFFF00000000L;

    /** The high half of a fingerprint; then 32 bits of the low half above the state's number plus one. */
    private long[] entries = new long[2 * FIRST_CAPACITY];

    private int size;

    public int size() {
        return size;
    }

    /** The table keeps its size while searches keep filling much of it. */
    public void clear() {
        if (entries.length > (entries.length < 4 * SMALL ? 64 : 16) * Math.max(size, FIRST_CAPACITY)) {
            entries = new long[2 * FIRST_CAPACITY];
        } else {
            Arrays.fill(entries, 0);
        }
        size = 0;
    }

    /** The state's number, which is the table's size before the call if the state is new. */
    public int numberOf(Hasher fingerprint) {
        long high = fingerprint.high();
        long low = fingerprint.low() & LOW_BITS;
        long[] table = entries;
        int at = home(high, table);
        for (long second; (second = table[at + 1]) != 0; at = next(at, table)) {
            if (table[at] == high && (second & LOW_BITS) == low) {
                return (int) second - 1;
            }
        }
        table[at] = high;
        table[at + 1] = low | ++size;
        if (5L * size > 2L * table.length) {
            grow();
        }
        return size - 1;
    }

    private static int home(long high, long[] table) {
        return 2 * (int) (((high >>> 32) * (table.length / 2)) >>> 32);
    }

    private static int next(int at, long[] table) {
        return at + 2 == table.length ? 0 : at + 2;
    }

    @NotInlined
    private void grow() {
        long[] grown = new long[entries.length < SMALL ? 4 * entries.length : entries.length / 4 * 6];
        for (int from = 0; from < entries.length; from += 2) {
            if (entries[from + 1] != 0) {
                int at = home(entries[from], grown);
                while (grown[at + 1] != 0) {
                    at = next(at, grown);
                }
                grown[at] = entries[from];
                grown[at + 1] = entries[from + 1];
            }
        }
        entries = grown;
    }
}
