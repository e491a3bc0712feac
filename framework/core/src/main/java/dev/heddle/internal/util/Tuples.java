package dev.heddle.internal.util;

import dev.heddle.vm.internal.jit.NotInlined;
import java.util.Arrays;

/** Numbers sequences of ints by content, from 0. They lie end to end in one array, and are read by index into that. */
public final class Tuples {
    private int[] values = new int[256];

    /** By number, where a tuple starts; one more entry ends the last. */
    private int[] starts = new int[65];

    /** Each is 32 bits of a hash above a number plus one, or 0. */
    private long[] buckets = new long[128];

    private int size;

    public int start(int number) {
        return starts[number];
    }

    public int end(int number) {
        return starts[number + 1];
    }

    public int at(int index) {
        return values[index];
    }

    public int[] copyOf(int number) {
        return Arrays.copyOfRange(values, start(number), end(number));
    }

    /** Roughly how many words of memory the table holds. */
    public long weight() {
        return starts[size] * 3L / 4 + 4L * size;
    }

    public int numberOf(int[] tuple) {
        return numberOf(tuple, 0, tuple.length);
    }

    /** The number of the end of a list, which it takes off the list. */
    public int numberOfTail(IntList list, int from) {
        int number = numberOf(list.values, from, list.size());
        list.truncate(from);
        return number;
    }

    @NotInlined
    private int numberOf(int[] source, int from, int to) {
        long mixed = 0;
        for (int i = from; i < to; i++) {
            mixed = (mixed + source[i] + 1) * 0x9E3779B97F4A7C15L;
        }
        long hash = mixed >>> 32;
        int mask = buckets.length - 1;
        int at = (int) hash & mask;
        for (long bucket; (bucket = buckets[at]) != 0; at = (at + 1) & mask) {
            int number = (int) bucket - 1;
            if (bucket >>> 32 == hash && equals(number, source, from, to)) {
                return number;
            }
        }
        int start = starts[size];
        if (start + to - from > values.length) {
            values = Arrays.copyOf(values, (start + to - from) / 2 * 3);
        }
        System.arraycopy(source, from, values, start, to - from);
        starts[++size] = start + to - from;
        buckets[at] = hash << 32 | size;
        if (2 * size == buckets.length) {
            grow();
        }
        return size - 1;
    }

    private boolean equals(int number, int[] source, int from, int to) {
        int at = starts[number];
        boolean equal = starts[number + 1] - at == to - from;
        for (int i = from; equal && i < to; i++) {
            equal = values[at++] == source[i];
        }
        return equal;
    }

    @NotInlined
    private void grow() {
        starts = Arrays.copyOf(starts, 2 * size + 1);
        long[] old = buckets;
        buckets = new long[2 * old.length];
        int mask = buckets.length - 1;
        for (long bucket : old) {
            if (bucket != 0) {
                int at = (int) (bucket >>> 32) & mask;
                while (buckets[at] != 0) {
                    at = (at + 1) & mask;
                }
                buckets[at] = bucket;
            }
        }
    }
}
