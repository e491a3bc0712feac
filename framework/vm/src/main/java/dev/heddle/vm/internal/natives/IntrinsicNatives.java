package dev.heddle.vm.internal.natives;

import dev.heddle.vm.internal.CannotRunException;
import dev.heddle.vm.internal.Origin;
import dev.heddle.vm.internal.code.Resolution;
import dev.heddle.vm.internal.code.Slots;
import dev.heddle.vm.internal.code.VmMethod;
import dev.heddle.vm.internal.exec.GuestException;
import dev.heddle.vm.internal.exec.NativeMethod;
import dev.heddle.vm.internal.exec.Observable;
import dev.heddle.vm.internal.exec.Waits;
import org.jspecify.annotations.Nullable;

/** The table of the native methods that stand-ins are built on. */
final class IntrinsicNatives {
    private IntrinsicNatives() {}

    static @Nullable NativeMethod bind(VmMethod method) {
        return switch (method.name) {
            case "choose" -> RandomNatives::choose;
            case "arbitraryBits" -> RandomNatives::arbitraryBits;
            case "uniqueBits" -> RandomNatives::uniqueBits;
            case "adoptSeed" -> RandomNatives::adoptSeed;
            case "blank" ->
                call -> call.heap.allocate(
                        call.heap.program.classOf(call.machine.values.host(call.reference(0), Class.class)));
            case "blankLike" -> call -> ObjectNatives.blankLike(call.heap, call.reference(0), call.integer(1));
            case "cellCount" -> call -> ObjectNatives.cellCount(call.heap, call.reference(0));
            case "copyCell" -> ArrayNatives::copyCell;
            case "initialValue" -> overridable(method, ThreadLocal.class, "()Ljava/lang/Object;");
            case "childValue" ->
                overridable(method, InheritableThreadLocal.class, "(Ljava/lang/Object;)Ljava/lang/Object;");
            case "computeValue" -> overridable(method, ClassValue.class, "(Ljava/lang/Class;)Ljava/lang/Object;");
            case "call", "callExactly" -> new ReflectiveCalls(method.name.equals("callExactly"));
            case "newProxy" -> ReflectionNatives::newProxy;
            case "newHandle" -> HandleNatives::newHandle;
            case "bindingOf" -> HandleNatives::bindingOf;
            case "getByte", "putByte", "getLong", "putLong" -> UnsafeNatives.bind(method);
            case "usesThreadMonitors" -> observed(Observable.THREAD_MONITORS);
            case "usesOutputLocks" -> observed(Observable.OUTPUT_LOCKS);
            case "usesPoolThreads" -> PoolNatives::tellsThreadsApart;
            case "reusesThread" ->
                call -> {
                    int choice = call.machine.waits.choose(2);
                    return choice == Waits.STOP ? call.stop() : choice;
                };
            case "poolIsSymmetric" -> PoolNatives::isSymmetric;
            case "isUsers" -> call -> Slots.of(call.heap.classOf(call.reference(0)).origin == Origin.USER);
            case "initialise" ->
                call -> call.interpret(call.heap.program.initialisers.bodyOf(
                        call.machine.values.host(call.reference(0), Class.class)));
            case "ownLoader" -> call -> call.heap.imports.addressOf(call.heap.program.policy.ownLoader());
            case "abort" ->
                call -> {
                    throw new GuestException(call.object(0), true);
                };
            case "refuse" ->
                call -> {
                    throw CannotRunException.unsupported(call.machine.values.text(call.reference(0)));
                };
            default -> ThreadNatives.intrinsic(method);
        };
    }

    private static NativeMethod observed(Observable what) {
        return call -> {
            call.markPure();
            return Slots.of(call.machine.locations.isObserved(what));
        };
    }

    /** Calls the method of the same name on the first argument. */
    private static NativeMethod overridable(VmMethod intrinsic, Class<?> owner, String descriptor) {
        int selector = Resolution.method(intrinsic.owner.program.classOf(owner), intrinsic.name, descriptor)
                .selector();
        return call -> call.interpret(call.heap.classOf(call.reference(0)).dispatch(selector));
    }
}
