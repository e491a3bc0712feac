package dev.heddle.vm.internal.inspect;

import dev.heddle.vm.internal.Frame;
import dev.heddle.vm.internal.exec.BytecodeMachine;
import dev.heddle.vm.internal.exec.InterpretedThread;
import dev.heddle.vm.internal.exec.ThreadObjects.Flag;
import dev.heddle.vm.internal.heap.Heap;
import java.util.List;
import java.util.Set;

/** Tells a thread that waits for a lock from one that waits for work. */
final class LockWaits {
    private static final Set<String> TAKING = Set.of(
            "lock", "lockInterruptibly", "readLock", "writeLock", "readLockInterruptibly", "writeLockInterruptibly");

    private LockWaits() {}

    static boolean wantsLock(BytecodeMachine machine, InterpretedThread thread) {
        boolean blocked = machine.options(thread) == 0;
        boolean waitsForMonitor = switch (thread.waitKind()) {
            case MONITOR, LOCK, LOCK_INTERRUPTIBLY -> true;
            case NOTIFY ->
                machine.threadObjects.is(thread.self(), Flag.NOTIFIED)
                        || machine.threadObjects.is(thread.self(), Flag.INTERRUPTED);
            default -> false;
        };
        return (blocked && (waitsForMonitor || wasSignalled(machine, thread)))
                || isTaking(machine.stackOf(thread), blocked);
    }

    /** A signal moves a thread from its condition's list to the queue of the lock, and leaves it parked. */
    private static boolean wasSignalled(BytecodeMachine machine, InterpretedThread thread) {
        Heap heap = machine.heap;
        int condition = thread.receiverOf(method ->
                method.owner.name.endsWith("Synchronizer$ConditionObject") && method.name.startsWith("await"));
        if (condition == 0) {
            return false;
        }
        int node = follow(heap, condition, "firstWaiter");
        while (node != 0 && follow(heap, node, "waiter") != thread.self()) {
            node = follow(heap, node, "nextWaiter");
        }
        return node == 0;
    }

    private static int follow(Heap heap, int object, String field) {
        return heap.readReference(object, heap.classOf(object).field(field).slot);
    }

    private static boolean isTaking(List<Frame> stack, boolean blocked) {
        for (int depth = 0; depth < stack.size(); depth++) {
            Frame frame = stack.get(depth);
            // A thread that a condition has released must take its lock again.
            boolean retakes = blocked
                    && depth > 0
                    && frame.className().endsWith("$ConditionObject")
                    && stack.get(depth - 1).method().endsWith("acquire");
            if (retakes || TAKING.contains(frame.method())) {
                return true;
            }
        }
        return false;
    }
}
