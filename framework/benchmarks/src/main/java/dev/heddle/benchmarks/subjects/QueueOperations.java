package dev.heddle.benchmarks.subjects;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.jctools.queues.MpmcArrayQueue;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jspecify.annotations.Nullable;

/** The operations of any queue. */
public abstract class QueueOperations {
    private final Queue<Integer> target;

    QueueOperations(Queue<Integer> target) {
        this.target = target;
    }

    @Operation
    public boolean offer(int element) {
        return target.offer(element);
    }

    @Operation
    public @Nullable Integer poll() {
        return target.poll();
    }

    @Operation
    public @Nullable Integer peek() {
        return target.peek();
    }

    /** Correct. */
    public static class Linked extends QueueOperations {
        public Linked() {
            super(new ConcurrentLinkedQueue<>());
        }
    }
    /** Correct. */
    public static class Blocking extends QueueOperations {
        public Blocking() {
            super(new LinkedBlockingQueue<>());
        }
    }
    /** Its peek can return an element of a later lap. */
    public static class JcToolsRing extends QueueOperations {
        public JcToolsRing() {
            super(new MpmcArrayQueue<>(2));
        }
    }
}
