package dev.heddle.benchmarks.subjects;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jetbrains.lincheck.datastructures.Operation;

/** Correct: numbers each key once, by double-checked locking. */
public class MemoTable {
    private final Map<Integer, Integer> numbers = new ConcurrentHashMap<>();
    private int count;

    @Operation
    public int numberOf(int key) {
        Integer known = numbers.get(key);
        return known != null ? known : assign(key);
    }

    private synchronized int assign(int key) {
        if (!numbers.containsKey(key)) {
            numbers.put(key, ++count);
        }
        return numbers.getOrDefault(key, 0);
    }

    @Operation
    public synchronized boolean forget(int key) {
        return numbers.remove(key) != null;
    }
}
