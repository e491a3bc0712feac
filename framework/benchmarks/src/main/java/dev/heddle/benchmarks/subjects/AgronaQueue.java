package dev.heddle.benchmarks.subjects;

import java.util.Queue;
import org.agrona.concurrent.ManyToOneConcurrentLinkedQueue;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jspecify.annotations.Nullable;

/** Its consumer can find it empty after an offer has returned. */
public class AgronaQueue {
    private final Queue<Integer> target = new ManyToOneConcurrentLinkedQueue<>();

    @Operation
    public boolean offer(int element) {
        return target.offer(element);
    }

    @Operation(nonParallelGroup = "reader")
    public @Nullable Integer poll() {
        return target.poll();
    }
}
