package dev.heddle.vm.internal.natives;

import dev.heddle.vm.internal.code.VmMethod;
import dev.heddle.vm.internal.exec.NativeMethod;
import dev.heddle.vm.internal.standins.CommonPoolStandIns;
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
        return call -> call.reference(0) < 0
                        && call.heap.imports.hostOf(call.reference(0)) == Pristine.CommonPool.POOL
                        && !call.machine.current().method().owner.is(CommonPoolStandIns.class)
                ? standIn.invoke(call)
                : call.interpret(method);
    }
}
