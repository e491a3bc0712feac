package dev.heddle.vm.internal.natives;

import dev.heddle.vm.internal.code.HandleCode;
import dev.heddle.vm.internal.code.VmClass;
import dev.heddle.vm.internal.code.VmMethod;
import dev.heddle.vm.internal.exec.GuestException;
import dev.heddle.vm.internal.exec.NativeCall;
import dev.heddle.vm.internal.exec.NativeMethod;
import dev.heddle.vm.internal.standins.BoundHandles;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import java.lang.invoke.WrongMethodTypeException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** One way of calling a method handle, at one call signature. */
final class HandleNatives implements NativeMethod {
    /** The field added to {@code MethodHandle}, which only the guest's own handles use. */
    static final String BINDING_FIELD = "binding";

    /** A handle, or null for any of the guest's own, as some class's code calls it or with so many arguments. */
    private record CallShape(@Nullable MethodHandle handle, Object context) {}

    private final VmMethod method;
    private final Map<CallShape, VmMethod> targets = new ConcurrentHashMap<>();

    HandleNatives(VmMethod method) {
        this.method = method;
    }

    static @Nullable NativeMethod bind(VmMethod method) {
        return switch (method.name) {
            case "invoke", "invokeExact" -> new HandleNatives(method);
            case "invokeBasic" ->
                call -> call.interpret(HandleCode.of(
                        call.heap.program, call.machine.values.host(call.reference(0), MethodHandle.class)));
            case "invokeWithArguments" -> method.descriptor.startsWith("([") ? new HandleNatives(method)::spread : null;
            case "bindTo", "insertArguments", "constant", "asType" -> {
                StandIn standIn = StandIn.find(BoundHandles.class, method);
                yield standIn == null ? null : new HostCalls(method, standIn);
            }
            // It only counts, for the host's compiler.
            case "profileBoolean" -> call -> call.slot(0);
            default -> null;
        };
    }

    @Override
    public long invoke(NativeCall call) {
        int handle = call.reference(0);
        return enter(call, handle > 0 ? null : call.machine.values.host(handle, MethodHandle.class));
    }

    /** Calls a handle with the arguments that follow the receiver. */
    long enter(NativeCall call, @Nullable MethodHandle handle) {
        VmClass caller = call.machine.current().method().owner;
        return call.interpret(targets.computeIfAbsent(new CallShape(handle, caller), site -> {
            MethodType type = MethodType.fromMethodDescriptorString(
                    method.descriptor, caller.host().getClassLoader());
            boolean exact = method.name.equals("invokeExact");
            if (handle == null) {
                return HandleCode.toBound(caller.program, type, exact);
            }
            if (exact && !handle.type().equals(type)) {
                throw new GuestException(
                        WrongMethodTypeException.class, "expected " + handle.type() + " but found " + type);
            }
            return HandleCode.of(caller.program, adapt(handle, type));
        }));
    }

    private long spread(NativeCall call) {
        if (call.reference(0) > 0) {
            return call.interpret(StandIn.named(method, BoundHandles.class, "invokeWithArguments"));
        }
        MethodHandle handle = call.machine.values.host(call.reference(0), MethodHandle.class);
        int count = call.reference(1) == 0 ? 0 : call.heap.length(call.reference(1));
        return call.interpret(targets.computeIfAbsent(
                new CallShape(handle, count),
                site -> HandleCode.of(
                        call.heap.program,
                        adapt(handle, MethodType.genericMethodType(count)).asSpreader(Object[].class, count))));
    }

    private static MethodHandle adapt(MethodHandle handle, MethodType type) {
        try {
            return handle.asType(type);
        } catch (WrongMethodTypeException e) {
            throw new GuestException(WrongMethodTypeException.class, e.getMessage());
        }
    }

    static long newHandle(NativeCall call) {
        VmClass type = call.heap.program.classOf(MethodHandle.class);
        int handle = call.heap.allocate(type);
        call.heap.writeReference(handle, type.field("type").slot, call.slot(0));
        call.heap.writeReference(handle, type.field(VmClass.ADDED_PREFIX + BINDING_FIELD).slot, call.slot(1));
        return handle;
    }

    static long bindingOf(NativeCall call) {
        int handle = call.reference(0);
        return call.heap.read(handle, call.heap.classOf(handle).field(VmClass.ADDED_PREFIX + BINDING_FIELD).slot);
    }
}
