package dev.heddle.vm.internal.natives;

import dev.heddle.vm.internal.Origin;
import dev.heddle.vm.internal.ThreadUse;
import dev.heddle.vm.internal.code.Slots;
import dev.heddle.vm.internal.code.VmMethod;
import dev.heddle.vm.internal.exec.InterpretedThread;
import dev.heddle.vm.internal.exec.NativeCall;
import dev.heddle.vm.internal.exec.NativeMethod;
import dev.heddle.vm.internal.exec.Observable;
import dev.heddle.vm.internal.standins.CommonPoolStandIns;
import dev.heddle.vm.internal.standins.ObjectStandIns;
import dev.heddle.vm.internal.standins.ParkStandIns;
import dev.heddle.vm.internal.standins.Pristine;
import org.jspecify.annotations.Nullable;

/** Sends some calls on the common {@code ForkJoinPool} to {@link CommonPoolStandIns}. Other pools run as they are. */
final class PoolNatives {
    private PoolNatives() {}

    static @Nullable NativeMethod bind(VmMethod method) {
        StandIn standIn = StandIn.find(CommonPoolStandIns.class, method);
        if (standIn == null) {
            return null;
        }
        return call -> {
            if (call.reference(0) > 0
                    || call.heap.imports.hostOf(call.reference(0)) != Pristine.CommonPool.POOL
                    || call.machine.current().method().owner.is(CommonPoolStandIns.class)) {
                return call.interpret(method);
            }
            call.machine.assumptions.caveats().addBound("with a common pool that never runs out of threads");
            return standIn.invoke(call);
        };
    }

    /** Whether a task's thread must be kept for later tasks, because they could tell it from a new one. */
    static long tellsThreadsApart(NativeCall call) {
        call.markPure();
        return Slots.of(
                call.machine.locations.isObserved(Observable.POOL_THREADS) && !call.machine.poolSymmetry.applies());
    }

    static long isSymmetric(NativeCall call) {
        boolean applies = call.machine.poolSymmetry.applies();
        if (applies) {
            call.machine.assumptions.caveats().addBound("taking the common pool's threads to be interchangeable");
        }
        return Slots.of(applies);
    }

    static long currentThread(NativeCall call) {
        InterpretedThread thread = call.machine.current();
        VmMethod caller = thread.method();
        boolean onlyWaits = caller.grain == VmMethod.TRUSTED
                || caller.owner.is(ObjectStandIns.class)
                || caller.owner.is(ParkStandIns.class);
        call.machine.assumptions.caveats().noteThreadUse(onlyWaits ? ThreadUse.STATE : ThreadUse.IDENTITY);
        if (!caller.inJdk && call.machine.threadObjects.isPooled(thread.self())) {
            call.machine.locations.observe(Observable.POOL_THREADS);
            if (caller.owner.origin == Origin.USER) {
                call.machine.locations.observe(Observable.POOL_THREADS_BY_USER);
            }
        }
        return thread.self();
    }
}
