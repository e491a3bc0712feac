package dev.heddle.benchmarks.subjects;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.jetbrains.lincheck.datastructures.Operation;

/** Correct: two numbers behind a sequence lock. */
public class SequenceLockPair {
    private final AtomicInteger version = new AtomicInteger();
    private volatile int first;
    private volatile int second;

    @Operation
    public void write(int value) {
        int seen;
        do {
            seen = version.get() & ~1;
        } while (!version.compareAndSet(seen, seen + 1));
        first = value;
        second = value;
        version.set(seen + 2);
    }

    @Operation
    public List<Integer> read() {
        while (true) {
            int seen = version.get() & ~1;
            int one = first;
            int other = second;
            if (seen == version.get()) {
                return List.of(one, other);
            }
        }
    }
}
