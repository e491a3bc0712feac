package dev.heddle.vm.internal.natives;

import dev.heddle.vm.internal.Reduction;
import dev.heddle.vm.internal.Wait;
import dev.heddle.vm.internal.code.VmMethod;
import dev.heddle.vm.internal.exec.BytecodeMachine;
import dev.heddle.vm.internal.exec.NativeCall;
import dev.heddle.vm.internal.exec.NativeMethod;
import dev.heddle.vm.internal.exec.Observable;
import org.jspecify.annotations.Nullable;

/**
 * A thread that queues for an unfair {@code ReentrantLock} can do nothing that one that has yet to ask could not. So,
 * unless the guest {@linkplain Observable#LOCK_QUEUES could tell}, a thread asks only once the lock is free. The lock's real code then runs.
 */
final class LockNatives {
    private LockNatives() {}

    static @Nullable NativeMethod bind(VmMethod method) {
        int syncSlot = method.owner.field("sync").slot;
        return switch (method.name) {
            case "lock" -> call -> lock(call, method, syncSlot, Wait.LOCK);
            case "lockInterruptibly" -> call -> lock(call, method, syncSlot, Wait.LOCK_INTERRUPTIBLY);
            case "hasQueuedThreads", "hasQueuedThread", "getQueueLength", "getQueuedThreads" ->
                call -> {
                    call.machine.locations.observe(Observable.LOCK_QUEUES);
                    return call.interpret(method);
                };
            default -> null;
        };
    }

    private static long lock(NativeCall call, VmMethod method, int syncSlot, Wait kind) {
        BytecodeMachine machine = call.machine;
        int sync = call.heap.readReference(call.reference(0), syncSlot);
        if (machine.reductions.has(Reduction.TRUSTED_LOCKS)
                && call.heap.isShared(sync)
                && machine.monitors.isReentrantLock(sync)) {
            machine.locations.noteLock(sync);
            boolean mayWait = call.heap.classOf(sync).name.endsWith("NonfairSync")
                    && !machine.locations.isObserved(Observable.LOCK_QUEUES)
                    && !(kind == Wait.LOCK_INTERRUPTIBLY
                            && machine.threadObjects.areInterrupted()
                            && !machine.current().isInTrustedCollection())
                    && machine.monitors.ownerOfReentrantLock(sync)
                            != machine.current().self();
            if (mayWait && !machine.waits.awaitTurn(kind, sync)) {
                return call.stop();
            }
        }
        return call.interpret(method);
    }
}
