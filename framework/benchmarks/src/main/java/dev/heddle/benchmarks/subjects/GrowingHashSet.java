package dev.heddle.benchmarks.subjects;

import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jspecify.annotations.Nullable;

/** Correct: a hash set whose readers take no lock, and whose table doubles past six keys. */
public class GrowingHashSet {
    private record Node(int key, @Nullable Node next) {}

    private volatile AtomicReferenceArray<@Nullable Node> table = new AtomicReferenceArray<>(2);
    private int size;

    private static void link(AtomicReferenceArray<@Nullable Node> cells, int key) {
        int at = Math.floorMod(key, cells.length());
        cells.set(at, new Node(key, cells.get(at)));
    }

    @Operation
    public boolean contains(int key) {
        AtomicReferenceArray<@Nullable Node> cells = table;
        Node node = cells.get(Math.floorMod(key, cells.length()));
        while (node != null && node.key() != key) {
            node = node.next();
        }
        return node != null;
    }

    @Operation
    public synchronized boolean add(int key) {
        if (contains(key)) {
            return false;
        }
        link(table, key);
        if (++size > 3 * table.length()) {
            AtomicReferenceArray<@Nullable Node> old = table;
            AtomicReferenceArray<@Nullable Node> larger = new AtomicReferenceArray<>(2 * old.length());
            setAll(larger, old);
            table = larger;
        }
        return true;
    }

    private static void setAll(AtomicReferenceArray<@Nullable Node> into, AtomicReferenceArray<@Nullable Node> from) {
        for (int i = 0; i < from.length(); i++) {
            for (Node node = from.get(i); node != null; node = node.next()) {
                link(into, node.key());
            }
        }
    }

    @Operation
    public synchronized int size() {
        return size;
    }
}
