package dev.heddle.history;

import dev.heddle.history.internal.specs.BarrierSpec;
import dev.heddle.history.internal.specs.CounterSpec;
import dev.heddle.history.internal.specs.ExchangerSpec;
import dev.heddle.history.internal.specs.MapSpec;
import dev.heddle.history.internal.specs.MutexSpec;
import dev.heddle.history.internal.specs.RegisterSpec;
import dev.heddle.history.internal.specs.SemaphoreSpec;
import dev.heddle.history.internal.specs.SequenceSpec;
import dev.heddle.history.internal.specs.SetSpec;
import dev.heddle.history.internal.specs.SnapshotSpec;
import dev.heddle.history.internal.specs.SynchronousQueueSpec;
import dev.heddle.history.internal.specs.TransferQueueSpec;
import org.jspecify.annotations.Nullable;

/**
 * Ready specifications. They go by an operation's name and number of arguments, and know both the JDK's names, with the
 * JDK's meaning, and the textbooks'. An unknown operation is refused with a list of the known ones.
 */
public final class Specs {
    private Specs() {}

    /** A register that starts as null. */
    public static Specification<?> register() {
        return register(null);
    }

    /** A register with {@code read}, {@code write}, {@code compareAndSet} and {@code getAndSet}. */
    public static Specification<?> register(@Nullable Object initial) {
        return new RegisterSpec(initial);
    }

    /** A 64-bit counter that starts at 0. {@code inc}, {@code dec} and {@code add} return the new value. */
    public static Specification<?> counter() {
        return new CounterSpec();
    }

    /** An unbounded FIFO queue. When it is empty, {@code poll} and {@code deq} return null and {@code take} blocks. */
    public static Specification<?> queue() {
        return SequenceSpec.queue(Integer.MAX_VALUE);
    }

    /** A bounded FIFO queue. When it is full, {@code offer} and {@code enq} return false and {@code put} blocks. */
    public static Specification<?> queue(int capacity) {
        return SequenceSpec.queue(atLeast(1, capacity, "A queue's capacity"));
    }

    /** A stack. {@code push} returns true, and {@code pop} returns null when the stack is empty. */
    public static Specification<?> stack() {
        return SequenceSpec.stack();
    }

    /** An unbounded {@link java.util.concurrent.BlockingDeque}. As there, {@code pop} throws when it is empty. */
    public static Specification<?> deque() {
        return SequenceSpec.deque();
    }

    /** A set. {@code add} and {@code remove} return whether they changed it, and {@code read} all elements. */
    public static Specification<?> set() {
        return new SetSpec();
    }

    /** A {@link java.util.concurrent.ConcurrentMap}. {@code insert} and {@code delete} return whether they changed it. */
    public static Specification<?> map() {
        return new MapSpec();
    }

    /** A lock with no owner, so not reentrant. Releasing it while free throws {@link IllegalMonitorStateException}. */
    public static Specification<?> mutex() {
        return new MutexSpec();
    }

    /** A counting semaphore. */
    public static Specification<?> semaphore(int permits) {
        return new SemaphoreSpec(permits);
    }

    /** An atomic snapshot with {@code update(index, value)} and {@code scan()}, which returns a list. */
    public static Specification<?> snapshot(int size, @Nullable Object initial) {
        return new SnapshotSpec(atLeast(1, size, "A snapshot's size"), initial);
    }

    /**
     * An exchanger: two calls of {@code exchange} swap their arguments. With no partner, {@code timedExchange} throws
     * {@link java.util.concurrent.TimeoutException} and {@code tryExchange} returns null.
     */
    public static Specification<?> exchanger() {
        return new ExchangerSpec();
    }

    /**
     * A synchronous queue, or a channel with no buffer: {@code put} or {@code send} meets {@code take} or {@code receive}.
     * With no partner, {@code offer} returns false and {@code poll} null.
     */
    public static Specification<?> synchronousQueue() {
        return new SynchronousQueueSpec();
    }

    /** An unbounded FIFO {@link java.util.concurrent.TransferQueue}: {@code transfer} waits until its element is taken. */
    public static Specification<?> transferQueue() {
        return new TransferQueueSpec();
    }

    /** A reusable barrier. As in {@link java.util.concurrent.CyclicBarrier}, {@code await} returns how many calls arrived after it. */
    public static Specification<?> barrier(int parties) {
        return new BarrierSpec(atLeast(1, parties, "A barrier's number of parties"));
    }

    private static int atLeast(int minimum, int value, String what) {
        if (value < minimum) {
            throw new IllegalArgumentException(what + " must be at least " + minimum + ", but is " + value);
        }
        return value;
    }
}
