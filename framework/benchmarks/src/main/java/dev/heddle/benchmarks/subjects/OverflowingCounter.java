package dev.heddle.benchmarks.subjects;

import java.util.concurrent.atomic.AtomicInteger;
import org.jetbrains.lincheck.datastructures.Operation;

/** Correct: tickets come from a block of 25, and the caller that finds it used up fetches the next. */
public class OverflowingCounter {
    private static final int BLOCK = 25;

    private record Block(int start, AtomicInteger used) {}

    private volatile Block block = new Block(0, new AtomicInteger());

    @Operation
    public int next() {
        while (true) {
            Block current = block;
            int used = current.used().get();
            if (used == BLOCK) {
                renew(current);
            } else if (current.used().compareAndSet(used, used + 1)) {
                return current.start() + used;
            }
        }
    }

    @SuppressWarnings("ReferenceEquality") // A block is replaced only once.
    private synchronized void renew(Block empty) {
        if (block == empty) {
            block = new Block(empty.start() + BLOCK, new AtomicInteger());
        }
    }
}
