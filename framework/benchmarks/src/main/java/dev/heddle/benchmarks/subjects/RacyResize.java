package dev.heddle.benchmarks.subjects;

import java.util.Arrays;
import org.jetbrains.lincheck.datastructures.Operation;

/** Writes to a stale table, but only when two calls meet at the resize after six elements. */
public class RacyResize {
    private volatile int[] table = new int[6];
    private int size;

    @Operation
    public void add(int element) {
        int[] seen = table;
        synchronized (this) {
            if (size >= seen.length) {
                seen = Arrays.copyOf(seen, 2 * size);
                table = seen;
            }
            seen[size++] = element;
        }
    }

    @Operation
    public synchronized int contents() {
        return Arrays.hashCode(table);
    }
}
