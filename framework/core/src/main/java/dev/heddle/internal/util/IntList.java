package dev.heddle.internal.util;

import dev.heddle.vm.internal.jit.NotInlined;
import java.util.Arrays;

/** A list of ints that can also serve as a stack. */
public final class IntList {
    /** Up to this length, insertion sorts sooner than the JVM can compile its own sort. */
    private static final int SHORT = 256;

    int[] values = new int[16];
    private int size;

    public int size() {
        return size;
    }

    public boolean isEmpty() {
        return size == 0;
    }

    public int get(int index) {
        return values[index];
    }

    public void set(int index, int value) {
        values[index] = value;
    }

    public void add(int value) {
        if (size == values.length) {
            grow();
        }
        values[size++] = value;
    }

    @NotInlined
    private void grow() {
        values = Arrays.copyOf(values, size + (size >> 1));
    }

    public void addAll(int[] more) {
        for (int value : more) {
            add(value);
        }
    }

    public int last() {
        return values[size - 1];
    }

    public int pop() {
        return values[--size];
    }

    public void truncate(int newSize) {
        size = newSize;
    }

    /** Empties the list, and lets go of its memory. */
    public void free() {
        values = new int[16];
        size = 0;
    }

    /** Sorts the values from an index on. */
    public void sortFrom(int from) {
        if (size - from > SHORT) {
            Arrays.sort(values, from, size);
            return;
        }
        for (int next = from + 1; next < size; next++) {
            int value = values[next];
            int at = next;
            for (; at > from && values[at - 1] > value; at--) {
                values[at] = values[at - 1];
            }
            values[at] = value;
        }
    }

    /** For a sorted list, as {@link Arrays#binarySearch(int[], int)}. */
    public int search(int value) {
        return Arrays.binarySearch(values, 0, size, value);
    }

    public int[] toArray() {
        return Arrays.copyOf(values, size);
    }

    public int[] reversed() {
        int[] reversed = new int[size];
        for (int i = 0; i < size; i++) {
            reversed[i] = values[size - 1 - i];
        }
        return reversed;
    }

    public static int[] join(int[] first, int[] second) {
        int[] both = Arrays.copyOf(first, first.length + second.length);
        System.arraycopy(second, 0, both, first.length, second.length);
        return both;
    }
}
