package dev.heddle.internal.util;

import dev.heddle.vm.internal.Hasher;
import dev.heddle.vm.internal.jit.NotInlined;
import java.util.Arrays;

/**
 * Numbers states by 96 bits of their fingerprints, from 0. Among 100 million states, the odds that any two collide are
 * below 1 in 10^13.
 *
 * <p>An entry takes 16 bytes, and a large table is at least 64% full, so a state costs at most 25. Such a table is split
 * into parts that grow one by one, since a copy of the whole would more than double that.
 */
public final class StateTable {
    private static final int FIRST_LENGTH = 512;
    private static final int LONGEST_UNSPLIT = 1 << 17;
    private static final int PARTS = 256;
    private static final long LOW_BITS = 0xFFFFFFFF00000000L;

    /** An entry is the high half of a fingerprint; then 32 bits of the low half above the state's number plus one. */
    private long[][] parts = {new long[FIRST_LENGTH]};

    private int[] counts = new int[1];
    private int size;

    public int size() {
        return size;
    }

    /** The table keeps its room while searches keep using a fair share of it. */
    public void clear() {
        if (parts.length > 1 || parts[0].length > 64 * Math.max(size, FIRST_LENGTH / 2)) {
            parts = new long[][] {new long[FIRST_LENGTH]};
            counts = new int[1];
        } else {
            Arrays.fill(parts[0], 0);
            counts[0] = 0;
        }
        size = 0;
    }

    /** The state's number, which is the table's size before the call if the state is new. */
    public int numberOf(Hasher fingerprint) {
        long high = fingerprint.high();
        long low = fingerprint.low() & LOW_BITS;
        int part = (int) high & (parts.length - 1);
        long[] table = parts[part];
        int at = home(high, table);
        for (long second; (second = table[at + 1]) != 0; at = next(at, table)) {
            if (table[at] == high && (second & LOW_BITS) == low) {
                return (int) second - 1;
            }
        }
        table[at] = high;
        table[at + 1] = low | ++size;
        if (5 * ++counts[part] > 2 * table.length) {
            grow(part);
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
    private void grow(int part) {
        long[] old = parts[part];
        if (parts.length > 1) {
            parts[part] = new long[old.length / 8 * 10];
        } else if (old.length < LONGEST_UNSPLIT) {
            parts[0] = new long[2 * old.length];
        } else {
            long[][] split = new long[PARTS][2 * old.length / PARTS];
            counts = new int[PARTS];
            parts = split;
        }
        counts[part] = 0;
        for (int from = 0; from < old.length; from += 2) {
            if (old[from + 1] != 0) {
                insert(old[from], old[from + 1]);
            }
        }
    }

    private void insert(long high, long second) {
        int part = (int) high & (parts.length - 1);
        long[] table = parts[part];
        int at = home(high, table);
        while (table[at + 1] != 0) {
            at = next(at, table);
        }
        table[at] = high;
        table[at + 1] = second;
        counts[part]++;
    }
}
