package dev.heddle.vm.internal.natives;

import dev.heddle.vm.internal.CannotRunException;
import dev.heddle.vm.internal.code.Descriptors;
import dev.heddle.vm.internal.code.Slots;
import dev.heddle.vm.internal.code.VmMethod;
import dev.heddle.vm.internal.exec.GuestException;
import dev.heddle.vm.internal.exec.NativeCall;
import dev.heddle.vm.internal.exec.NativeMethod;
import dev.heddle.vm.internal.host.HostAccess;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/**
 * Has the host answer questions whose answers never change, such as those about classes. Each is asked once, so that
 * equal questions give the same object and states stay equal.
 */
final class HostCalls implements NativeMethod {
    private final VmMethod method;
    private final Map<List<@Nullable Object>, @Nullable Object> answers = new HashMap<>();
    private @Nullable Method target;

    /** What runs when an argument must stay in the machine. If null, the method's own code. */
    private final @Nullable NativeMethod otherwise;

    HostCalls(VmMethod method, @Nullable NativeMethod otherwise) {
        this.method = method;
        this.otherwise = otherwise;
    }

    static @Nullable NativeMethod bind(VmMethod method) {
        if (method.name.equals("lookup") && method.owner.name.equals("java.lang.invoke.MethodHandles")) {
            return call -> call.heap.imports.addressOf(
                    call.machine.current().method().owner.lookup());
        }
        if (method.owner.is(Module.class) && method.name.startsWith("add")) {
            // The machine checks no access, and the host's modules must stay as they are.
            return call -> call.slot(0);
        }
        if (method.name.startsWith("define") && (method.owner.is(Lookup.class) || method.owner.is(ClassLoader.class))) {
            return call -> {
                throw CannotRunException.unsupported(
                        "The code defines a class while it runs. Define it before the check");
            };
        }
        NativeMethod model = EnvironmentNatives.bind(method);
        if (model != null) {
            return model;
        }
        boolean loads = method.name.equals("loadClass") && method.owner.isSubtypeOf(ClassLoader.class);
        return loads || HostQuestions.includes(method.owner.name, method.name) ? new HostCalls(method, null) : null;
    }

    @Override
    public long invoke(NativeCall call) {
        List<@Nullable Object> arguments = new ArrayList<>();
        List<@Nullable Object> question = new ArrayList<>();
        for (int i = 0, slot = 0; i < method.parameterKinds.length(); i++) {
            char kind = method.parameterKinds.charAt(i);
            if (kind == 'L' && !HostArguments.canGo(call.heap, call.reference(slot))) {
                return stayInside(call, call.reference(slot));
            }
            Object argument = kind == 'L'
                    ? HostArguments.export(call.heap, call.reference(slot))
                    : Slots.box(call.slot(slot), kind);
            arguments.add(argument);
            question.add(
                    argument instanceof Object[] array
                            ? Arrays.asList(array)
                            : argument instanceof int[] numbers ? Arrays.toString(numbers) : argument);
            slot += Descriptors.width(kind);
        }
        Object answer = answer(question, arguments);
        return method.returnKind == 'L' ? call.machine.values.copy(answer) : Slots.unbox(answer);
    }

    private long stayInside(NativeCall call, int argument) {
        if (otherwise != null) {
            return otherwise.invoke(call);
        }
        if (method.name.equals("asFixedArity")) {
            return argument;
        }
        if (method.owner.name.startsWith("java.lang.invoke.") && HostArguments.holdsGuestHandle(call.heap, argument)) {
            throw CannotRunException.unsupported(
                    method
                            + " is not modelled for a handle that is bound to an object of the check. Combine the handles first, and bind last");
        }
        return call.interpret(method);
    }

    private synchronized @Nullable Object answer(List<@Nullable Object> question, List<@Nullable Object> arguments) {
        if (!answers.containsKey(question)) {
            answers.put(question, ask(arguments));
        }
        return answers.get(question);
    }

    private @Nullable Object ask(List<@Nullable Object> arguments) {
        Object receiver = method.isStatic() ? null : arguments.remove(0);
        if (method.name.endsWith("etAccessible") && receiver instanceof AccessibleObject) {
            // The machine checks no access, and the host would judge it by Heddle's module and not the caller's.
            return true;
        }
        try {
            return target().invoke(receiver, arguments.toArray());
        } catch (InvocationTargetException e) {
            if (e.getTargetException() instanceof CannotRunException refusal) {
                throw refusal;
            }
            throw new GuestException(
                    e.getTargetException().getClass(), e.getTargetException().getMessage());
        } catch (IllegalAccessException | IllegalArgumentException e) {
            throw CannotRunException.because("The host cannot answer " + method, e);
        }
    }

    private Method target() {
        if (target == null) {
            for (Method declared : method.owner.host().getDeclaredMethods()) {
                if (declared.getName().equals(method.name)
                        && Type.getMethodDescriptor(declared).equals(method.descriptor)) {
                    target = HostAccess.get().open(declared);
                }
            }
        }
        if (target == null) {
            throw CannotRunException.unsupported("The host hides the method " + method);
        }
        return target;
    }
}
