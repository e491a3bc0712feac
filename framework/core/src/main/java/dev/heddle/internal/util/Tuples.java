package dev.heddle.internal.util;

import java.util.Arrays;

/** Numbers arrays of ints by content, from 0. */
public final class Tuples {
    private int[][] tuples = new int[64][];

    /** Each is a number plus one, or 0. */
    private int[] buckets = new int[128];

    private int size;
    private long weight;

    public int[] get(int number) {
        return tuples[number];
    }

    /** How many ints the table holds. */
    public long weight() {
        return weight;
    }

    /** The array becomes the table's own if it is new. */
    public int numberOf(int[] tuple) {
        int at = find(tuple);
        if (buckets[at] != 0) {
            return buckets[at] - 1;
        }
        tuples[size] = tuple;
        buckets[at] = ++size;
        weight += tuple.length + 8;
        if (size == tuples.length) {
            tuples = Arrays.copyOf(tuples, 2 * size);
            buckets = new int[4 * size];
            for (int number = 0; number < size; number++) {
                buckets[find(tuples[number])] = number + 1;
            }
        }
        return size - 1;
    }

    private int find(int[] tuple) {
        long hash = 0;
        for (int value : tuple) {
            hash = (hash + value + 1) * 0x9E3779B97F4A7C15L;
        }
        int mask = buckets.length - 1;
        int at = (int) (hash >>> 32) & mask;
        while (buckets[at] != 0 && !Arrays.equals(tuples[buckets[at] - 1], tuple)) {
            at = (at + 1) & mask;
        }
        return at;
    }
}
