package dev.heddle.vm.internal.host;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleInfo;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads what a method handle of the host's does: it uses one member, or it follows a short program of calls. */
public final class HostHandles {
    /**
     * A method, constructor or field, and how it is used.
     *
     * @param kind one of the reference kinds of {@code MethodHandleInfo}
     */
    public record Use(int kind, Class<?> owner, String name, String descriptor) {}

    /** Among a step's arguments, an earlier value: the handle itself is 0, then come its parameters, then the steps. */
    public record Value(int index) {}

    /**
     * One value of a program.
     *
     * @param kind the first letter of its descriptor
     * @param function a {@link Use} or a method handle; null for a parameter
     * @param arguments each a {@link Value} or a constant
     */
    public record Step(char kind, @Nullable Object function, List<@Nullable Object> arguments) {}

    /** The steps in order, and the index of the one that is the result, or -1. */
    public record Form(List<Step> steps, int result) {}

    private HostHandles() {}

    /** The handle inside any that only count calls, or mark it for the compiler. */
    public static MethodHandle unwrap(MethodHandle handle) {
        Class<?> delegating = superclassNamed(handle, "DelegatingMethodHandle");
        return delegating == null ? handle : unwrap((MethodHandle) ask(delegating, "getTarget", handle));
    }

    /** Null unless the handle is a direct one. */
    public static @Nullable Use useOf(MethodHandle handle) {
        return superclassNamed(handle, "DirectMethodHandle") == null ? null : describe(field(handle, "member"));
    }

    public static Form formOf(MethodHandle handle) {
        Object form = field(handle, "form");
        List<Object> names = Arrays.asList((Object[]) field(form, "names"));
        List<Step> steps = new ArrayList<>();
        for (Object name : names) {
            char kind = ((Enum<?>) field(name, "type")).name().charAt(0);
            Object function = HostAccess.get().field(name, "function");
            List<@Nullable Object> arguments = new ArrayList<>();
            if (function != null) {
                for (Object argument : (Object[]) field(name, "arguments")) {
                    arguments.add(
                            name.getClass().isInstance(argument) ? new Value(indexOf(argument, names)) : argument);
                }
                Object member = HostAccess.get().field(function, "member");
                function = member != null ? describe(member) : ask(function.getClass(), "resolvedHandle", function);
            }
            steps.add(new Step(kind, function, arguments));
        }
        return new Form(steps, (Integer) field(form, "result"));
    }

    /** By identity, since two steps that do the same are equal. */
    private static int indexOf(Object name, List<Object> names) {
        int index = 0;
        while (names.get(index) != name) {
            index++;
        }
        return index;
    }

    private static Use describe(Object member) {
        Class<?> type = member.getClass();
        int kind = (Byte) ask(type, "getReferenceKind", member);
        String descriptor = kind <= MethodHandleInfo.REF_putStatic
                ? ""
                : ((MethodType) ask(type, "getMethodType", member)).descriptorString();
        return new Use(kind, (Class<?>) field(member, "clazz"), (String) ask(type, "getName", member), descriptor);
    }

    private static @Nullable Class<?> superclassNamed(MethodHandle handle, String simpleName) {
        Class<?> type = handle.getClass();
        while (type != null && !type.getName().equals("java.lang.invoke." + simpleName)) {
            type = type.getSuperclass();
        }
        return type;
    }

    private static Object field(Object object, String name) {
        return HostAccess.required(HostAccess.get().field(object, name));
    }

    private static Object ask(Class<?> owner, String method, Object receiver) {
        return HostAccess.required(HostAccess.call(HostAccess.get().method(owner, method), receiver));
    }
}
