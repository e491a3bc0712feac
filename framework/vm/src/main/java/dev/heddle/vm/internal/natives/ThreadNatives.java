package dev.heddle.vm.internal.natives;

import dev.heddle.vm.internal.Action;
import dev.heddle.vm.internal.ThreadUse;
import dev.heddle.vm.internal.Wait;
import dev.heddle.vm.internal.code.Slots;
import dev.heddle.vm.internal.code.VmField;
import dev.heddle.vm.internal.code.VmMethod;
import dev.heddle.vm.internal.exec.Access;
import dev.heddle.vm.internal.exec.BytecodeMachine;
import dev.heddle.vm.internal.exec.GuestException;
import dev.heddle.vm.internal.exec.InterpretedThread;
import dev.heddle.vm.internal.exec.NativeCall;
import dev.heddle.vm.internal.exec.NativeMethod;
import dev.heddle.vm.internal.exec.Observable;
import dev.heddle.vm.internal.exec.ThreadObjects;
import dev.heddle.vm.internal.exec.ThreadObjects.Flag;
import dev.heddle.vm.internal.exec.Waits;
import dev.heddle.vm.internal.heap.Heap;
import dev.heddle.vm.internal.standins.ParkStandIns;
import dev.heddle.vm.internal.standins.ThreadGroupStandIns;
import dev.heddle.vm.internal.standins.ThreadLocalStandIns;
import dev.heddle.vm.internal.standins.ThreadStandIns;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code Thread}, {@code ThreadLocal} and {@code LockSupport}, and the intrinsics that their stand-ins use. */
final class ThreadNatives {
    private ThreadNatives() {}

    static @Nullable NativeMethod bind(VmMethod method) {
        return switch (method.owner.name) {
            case "java.lang.Thread" -> thread(method);
            case "java.lang.ThreadLocal" -> StandIn.find(ThreadLocalStandIns.class, method);
            case "java.util.concurrent.locks.LockSupport" -> StandIn.find(ParkStandIns.class, method);
            case "java.lang.ThreadGroup" -> StandIn.find(ThreadGroupStandIns.class, method);
            default -> StandIn.find(ThreadStandIns.Builders.class, method);
        };
    }

    private static @Nullable NativeMethod thread(VmMethod method) {
        return switch (method.name) {
            case "currentThread", "currentCarrierThread" -> PoolNatives::currentThread;
            case "getId", "threadId" -> call -> IdentityNatives.threadId(call, method);
            case "yield", "onSpinWait", "dumpStack", "checkAccess", "beforeSleep", "blockedOn" -> Bindings.NOTHING;
            // Scoped values work without their cache, from the bindings that the thread's object holds.
            case "scopedValueCache",
                    "setScopedValueCache",
                    "findScopedValueBindings",
                    "ensureMaterializedForStackWalk" -> Bindings.NOTHING;
            case "holdsLock" -> call -> Slots.of(call.machine.monitors.isHeldByCurrent(call.object(0)));
            case "isAlive", "alive" -> call -> read(call, call.reference(0), Flag.ALIVE);
            case "isInterrupted" -> ThreadNatives::isInterrupted;
            case "interrupted" -> ThreadNatives::clearInterrupt;
            case "interrupt" -> call -> change(call, call.reference(0), Flag.INTERRUPTED, true, Action.INTERRUPT);
            case "getState", "threadState" -> ThreadNatives::state;
            default -> StandIn.find(ThreadStandIns.class, method);
        };
    }

    static @Nullable NativeMethod intrinsic(VmMethod method) {
        return switch (method.name) {
            case "leaveMonitor" -> WaitNatives::leaveMonitor;
            case "awaitNotify" -> WaitNatives::awaitNotify;
            case "park" -> WaitNatives::park;
            case "unpark" -> WaitNatives::unpark;
            case "pause" -> WaitNatives::pause;
            case "awaitEnd" -> WaitNatives::awaitEnd;
            case "identify" -> ThreadNatives::identify;
            case "nextThreadNumber" ->
                call -> call.machine.threadObjects.firstGuestNumber() + World.THREADS.get(call.heap);
            case "settings" -> ThreadNatives::settings;
            case "attach" -> ThreadNatives::attach;
            case "spawn" -> call -> spawn(call, StandIn.named(method, ThreadStandIns.class, "live"));
            case "end" -> ThreadNatives::end;
            case "threadLocals" -> call -> call.machine.current().threadLocals();
            case "setThreadLocals" ->
                call -> {
                    call.machine.assumptions.caveats().noteThreadUse(ThreadUse.STATE);
                    call.machine.current().setThreadLocals(call.reference(0));
                    return 0;
                };
            case "become" -> ThreadNatives::become;
            case "liveThreads" -> ThreadNatives::liveThreads;
            default -> null;
        };
    }

    private static long read(NativeCall call, int thread, Flag flag) {
        VmField field = call.machine.threadObjects.field(flag);
        call.machine.threadObjects.requireOwn(thread);
        return call.machine.visibility.admit(thread, field.slot, field.location, Access.READ | Access.ORDERED)
                ? call.heap.read(thread, field.slot)
                : call.stop();
    }

    private static long isInterrupted(NativeCall call) {
        InterpretedThread asking = call.machine.current();
        if (call.reference(0) != asking.self() && !asking.method().inJdk) {
            call.machine.locations.observe(Observable.LOCK_QUEUES);
        }
        return read(call, call.reference(0), Flag.INTERRUPTED);
    }

    private static long end(NativeCall call) {
        BytecodeMachine machine = call.machine;
        int self = machine.current().self();
        if (!machine.poolSymmetry.applies() || !machine.threadObjects.isPooled(self)) {
            return change(call, self, Flag.ALIVE, false, null);
        }
        // Only a wait for the whole pool can tell when an anonymous thread ends, and sooner does that no harm.
        machine.locations.noteUnguardedWrite(machine.threadObjects.field(Flag.ALIVE).location);
        machine.threadObjects.set(self, Flag.ALIVE, false);
        return 0;
    }

    /** Gives the running thread the object of one that has ended. */
    private static long become(NativeCall call) {
        BytecodeMachine machine = call.machine;
        if (!machine.visibility.take()) {
            return call.stop();
        }
        ThreadObjects threads = machine.threadObjects;
        int ended = call.reference(0);
        threads.set(machine.current().self(), Flag.ALIVE, false);
        threads.set(ended, Flag.ALIVE, true);
        threads.set(ended, Flag.INTERRUPTED, false);
        machine.current().setSelf(ended);
        machine.traceChoice("the pool reuses " + threads.nameOf(ended));
        return 0;
    }

    private static long clearInterrupt(NativeCall call) {
        int self = call.machine.current().self();
        if (!call.machine.threadObjects.is(self, Flag.INTERRUPTED)) {
            long flag = read(call, self, Flag.INTERRUPTED);
            // An interrupt can come just after a trusted lock has looked for one, and go unnoticed.
            if (call.machine.threadObjects.areInterrupted() && !call.isStopped()) {
                call.machine.visibility.splitTrustedRegion();
            }
            return flag;
        }
        return change(call, self, Flag.INTERRUPTED, false, null);
    }

    /** Always a step of its own, since it can unblock another thread. Returns the flag's value before. */
    private static long change(NativeCall call, int thread, Flag flag, boolean value, @Nullable Action action) {
        BytecodeMachine machine = call.machine;
        ThreadObjects threads = machine.threadObjects;
        threads.requireOwn(thread);
        if (!machine.visibility.take()) {
            return call.stop();
        }
        machine.locations.noteUnguardedWrite(threads.field(flag).location);
        boolean before = threads.is(thread, flag);
        threads.set(thread, flag, value);
        if (action != null) {
            machine.trace(action, thread);
        }
        return Slots.of(before);
    }

    private static long spawn(NativeCall call, VmMethod body) {
        BytecodeMachine machine = call.machine;
        ThreadObjects threads = machine.threadObjects;
        int thread = threads.requireOwn(call.reference(0));
        if (threads.is(thread, Flag.STARTED)) {
            throw new GuestException(IllegalThreadStateException.class, null);
        }
        if (!machine.visibility.take()) {
            return call.stop();
        }
        machine.locations.noteUnguardedWrite(threads.field(Flag.ALIVE).location);
        threads.set(thread, Flag.STARTED, true);
        threads.set(thread, Flag.ALIVE, true);
        machine.spawn(thread, body);
        machine.trace(Action.START, thread);
        return 0;
    }

    private static long identify(NativeCall call) {
        int thread = call.reference(0);
        ThreadObjects threads = call.machine.threadObjects;
        threads.identify(thread, threads.firstGuestNumber() + (int) World.THREADS.next(call.heap), call.machine.salt());
        call.heap.writeReference(thread, call.heap.program.classOf(Thread.class).field("name").slot, call.slot(1));
        return 0;
    }

    private static long settings(NativeCall call) {
        ThreadObjects threads = call.machine.threadObjects;
        return call.heap.read(threads.requireOwn(call.reference(0)), threads.settingsSlot());
    }

    private static long attach(NativeCall call) {
        call.heap.writeReference(call.reference(0), call.machine.threadObjects.settingsSlot(), call.slot(1));
        return 0;
    }

    private static long state(NativeCall call) {
        BytecodeMachine machine = call.machine;
        int object = machine.threadObjects.requireOwn(call.reference(0));
        if (!machine.visibility.take()) {
            return call.stop();
        }
        int index = machine.indexOf(object);
        Thread.State state;
        if (!machine.threadObjects.is(object, Flag.ALIVE)) {
            state = machine.threadObjects.is(object, Flag.STARTED) ? Thread.State.TERMINATED : Thread.State.NEW;
        } else {
            machine.locations.observe(Observable.LOCK_QUEUES);
            machine.locations.observe(Observable.THREAD_STATES);
            state = stateOfLive(machine, machine.thread(index));
        }
        return call.heap.imports.addressOf(state);
    }

    private static Thread.State stateOfLive(BytecodeMachine machine, InterpretedThread thread) {
        if (Waits.isTimed(thread)) {
            return Thread.State.TIMED_WAITING;
        }
        if (machine.waits.options(thread) > 0) {
            return Thread.State.RUNNABLE;
        }
        return Waits.kindOf(thread) == Wait.MONITOR ? Thread.State.BLOCKED : Thread.State.WAITING;
    }

    private static long liveThreads(NativeCall call) {
        BytecodeMachine machine = call.machine;
        if (!machine.visibility.take()) {
            return call.stop();
        }
        machine.assumptions.caveats().noteThreadUse(ThreadUse.IDENTITY);
        List<Integer> live = new ArrayList<>();
        for (int index = 0; index < machine.threadCount(); index++) {
            int thread = machine.thread(index).self();
            if (machine.threadObjects.is(thread, Flag.ALIVE)) {
                live.add(thread);
            }
        }
        int array = machine.values.newArray(Thread[].class, live.size());
        for (int i = 0; i < live.size(); i++) {
            call.heap.writeReference(array, Heap.FIRST_ELEMENT + i, Slots.reference(live.get(i)));
        }
        return array;
    }
}
