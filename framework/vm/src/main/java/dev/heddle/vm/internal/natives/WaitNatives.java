package dev.heddle.vm.internal.natives;

import dev.heddle.vm.internal.Action;
import dev.heddle.vm.internal.Machine;
import dev.heddle.vm.internal.Wait;
import dev.heddle.vm.internal.code.Slots;
import dev.heddle.vm.internal.exec.BytecodeMachine;
import dev.heddle.vm.internal.exec.Clock;
import dev.heddle.vm.internal.exec.InterpretedThread;
import dev.heddle.vm.internal.exec.NativeCall;
import dev.heddle.vm.internal.exec.Observable;
import dev.heddle.vm.internal.exec.ThreadObjects.Flag;
import dev.heddle.vm.internal.exec.Waits;
import dev.heddle.vm.internal.heap.Heap;
import java.util.ArrayList;
import java.util.List;

/** Waiting and waking: wait and notify, park and unpark, sleep and join. */
final class WaitNatives {
    private WaitNatives() {}

    /** The first half of {@code wait}. Returns how often the monitor had been entered. */
    static long leaveMonitor(NativeCall call) {
        int object = call.machine.monitors.requireHeld(call.reference(0));
        call.machine.trace(Action.WAIT, object);
        return call.machine.monitors.release(object);
    }

    /** The second half: takes the object, the depth and a time-out, and returns whether the thread was notified. */
    static long awaitNotify(NativeCall call) {
        BytecodeMachine machine = call.machine;
        int object = call.reference(0);
        if (!await(call, Wait.NOTIFY, object, call.slot(2), true)) {
            return call.stop();
        }
        int self = machine.current().self();
        boolean notified = machine.threadObjects.is(self, Flag.NOTIFIED);
        machine.threadObjects.set(self, Flag.NOTIFIED, false);
        machine.visibility.touch(object + Heap.MONITOR, true, false);
        machine.monitors.acquire(object, call.integer(1));
        return Slots.of(notified);
    }

    static long notifyOne(NativeCall call) {
        List<InterpretedThread> waiters = waitersOn(call);
        if (waiters.size() > Machine.MAX_OPTIONS) {
            call.machine.assumptions.noteGapHere(
                    "waiters",
                    "notify had more than " + Machine.MAX_OPTIONS
                            + " waiters to choose from, and some were never chosen");
            waiters.subList(Machine.MAX_OPTIONS / 2, waiters.size() - Machine.MAX_OPTIONS / 2)
                    .clear();
        }
        int chosen = call.machine.waits.choose(Math.max(1, waiters.size()));
        if (chosen == Waits.STOP || (!waiters.isEmpty() && !admitNotify(call.machine))) {
            return call.stop();
        }
        call.machine.trace(Action.NOTIFY, call.reference(0));
        if (!waiters.isEmpty()) {
            int woken = waiters.get(chosen).self();
            call.machine.threadObjects.set(woken, Flag.NOTIFIED, true);
            if (call.machine.tracer != null) {
                call.machine.traceChoice("it wakes " + call.machine.tracer.nameOf(woken));
            }
        }
        return 0;
    }

    static long notifyEvery(NativeCall call) {
        List<InterpretedThread> waiters = waitersOn(call);
        if (!waiters.isEmpty() && !admitNotify(call.machine)) {
            return call.stop();
        }
        for (InterpretedThread waiter : waiters) {
            call.machine.threadObjects.set(waiter.self(), Flag.NOTIFIED, true);
        }
        call.machine.trace(Action.NOTIFY_ALL, call.reference(0));
        return 0;
    }

    /** An interrupted thread has left the wait set: a notification is never lost to it. */
    private static List<InterpretedThread> waitersOn(NativeCall call) {
        BytecodeMachine machine = call.machine;
        int object = machine.monitors.requireHeld(call.reference(0));
        List<InterpretedThread> waiters = new ArrayList<>();
        for (int index = 0; index < machine.threadCount(); index++) {
            InterpretedThread thread = machine.thread(index);
            if (Waits.kindOf(thread) == Wait.NOTIFY
                    && Waits.objectOf(thread) == object
                    && !machine.threadObjects.is(thread.self(), Flag.NOTIFIED)
                    && !machine.threadObjects.is(thread.self(), Flag.INTERRUPTED)) {
                waiters.add(thread);
            }
        }
        return waiters;
    }

    static long park(NativeCall call) {
        BytecodeMachine machine = call.machine;
        // The JDK's own loops around park cope with spurious wake-ups, and take no lock between their test and their
        // park.
        boolean byJdk = machine.current().actualCaller().inJdk;
        if (!byJdk) {
            machine.locations.observe(Observable.LOCK_QUEUES);
        }
        if (!await(call, Wait.PARK, 0, call.slot(0), !byJdk)) {
            return call.stop();
        }
        machine.threadObjects.set(machine.current().self(), Flag.PERMIT, false);
        return 0;
    }

    /** Whether a notification may be part of this step. An interrupt can come just before it, and needs no monitor. */
    private static boolean admitNotify(BytecodeMachine machine) {
        return !machine.threadObjects.areInterrupted() || machine.visibility.take();
    }

    static long unpark(NativeCall call) {
        BytecodeMachine machine = call.machine;
        int thread = machine.threadObjects.requireOwn(call.reference(0));
        if (!machine.visibility.take()) {
            return call.stop();
        }
        machine.trace(Action.UNPARK, thread);
        machine.threadObjects.set(thread, Flag.PERMIT, machine.threadObjects.is(thread, Flag.ALIVE));
        return 0;
    }

    /** Until the clock matters, a short sleep is no step: other threads can already run for any length of time between two. */
    static long pause(NativeCall call) {
        long nanos = call.slot(0);
        Clock clock = call.machine.clock;
        if (clock.isLong(nanos) || (nanos > 0 && clock.isRunning() && !call.machine.visibility.isSequential())) {
            return await(call, Wait.SLEEP, 0, nanos, false) ? 0 : call.stop();
        }
        clock.skip(nanos);
        return 0;
    }

    static long awaitEnd(NativeCall call) {
        int thread = call.machine.threadObjects.requireOwn(call.reference(0));
        return await(call, Wait.JOIN, thread, call.slot(1), false)
                ? Slots.of(!call.machine.threadObjects.is(thread, Flag.ALIVE))
                : call.stop();
    }

    private static boolean await(NativeCall call, Wait kind, int object, long nanos, boolean spurious) {
        BytecodeMachine machine = call.machine;
        if (!machine.waits.await(kind, object, nanos, spurious)) {
            return false;
        }
        switch (machine.waits.wake()) {
            case READY -> machine.trace(kind == Wait.JOIN ? Action.JOIN : Action.WAKE, object);
            case SPURIOUS -> machine.trace(Action.WAKE_SPURIOUSLY, object);
            case EXPIRED -> {
                machine.watch(Action.TIME_OUT);
                machine.traceTime(
                        kind == Wait.SLEEP ? Action.SLEEP : Action.TIME_OUT, nanos, machine.waits.expiredEarly());
            }
        }
        return true;
    }
}
