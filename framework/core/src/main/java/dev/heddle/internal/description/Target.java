package dev.heddle.internal.description;

import dev.heddle.Functions;
import dev.heddle.MisuseException;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Something of the user's to call.
 *
 * @param lambda the object that the method is called on; null for a constructor, or a method of the object under test
 * @param suspending the Kotlin suspend function that the code runs to its end, if it is such an adapter
 */
public record Target(
        Executable code, @Nullable Object lambda, @Nullable Method suspending) {
    public Target(Executable code, @Nullable Object lambda) {
        this(code, lambda, null);
    }

    public static Target lambda(@Nullable Object lambda, Class<?> type, String method) {
        if (lambda == null) {
            throw new MisuseException("A lambda is needed here, but it is null");
        }
        for (Method declared : type.getDeclaredMethods()) {
            if (declared.getName().equals(method) && Modifier.isAbstract(declared.getModifiers())) {
                return new Target(declared, lambda);
            }
        }
        throw new IllegalStateException(type + " has no method " + method);
    }

    public static Target factory(Functions.Factory<?> factory) {
        return lambda(factory, Functions.Factory.class, "create");
    }

    public static Target threadSetUp(IntConsumer setUp) {
        return lambda(setUp, IntConsumer.class, "accept");
    }

    public static Target constructor(Class<?> type) {
        Constructor<?> constructor = find(type);
        if (constructor == null) {
            throw new MisuseException(type.getName() + " has no constructor without parameters. "
                    + (type.isMemberClass() && !Modifier.isStatic(type.getModifiers())
                            ? "Make the class static"
                            : "Add one"));
        }
        return new Target(constructor, null);
    }

    /** The constructor that takes the number of processes, or else the one that takes nothing. */
    public static Target sizedConstructor(Class<?> type) {
        Constructor<?> sized = find(type, int.class);
        if (sized == null && find(type) == null) {
            throw new MisuseException(type.getName() + " has neither a constructor () nor (int processes). Add one");
        }
        return sized != null ? new Target(sized, null) : constructor(type);
    }

    private static @Nullable Constructor<?> find(Class<?> type, Class<?>... parameters) {
        if (Modifier.isAbstract(type.getModifiers())) {
            throw new MisuseException(type.getName() + " is abstract. Name a class that can be instantiated");
        }
        try {
            return type.getDeclaredConstructor(parameters);
        } catch (NoSuchMethodException e) {
            return null;
        }
    }

    /** All that a call passes, the receiver first. The object under test, if it is passed, comes first among the values. */
    public List<@Nullable Object> arguments(List<? extends @Nullable Object> values) {
        List<@Nullable Object> all = new ArrayList<>(values.size() + 1);
        if (lambda != null) {
            all.add(lambda);
        }
        all.addAll(values);
        // One adapter serves suspend functions of any number of parameters.
        while (suspending != null && all.size() <= code.getParameterCount()) {
            all.add(null);
        }
        return all;
    }

    /** Whether values are of the types of an operation's parameters. Those of a lambda are not known. */
    boolean accepts(List<? extends @Nullable Object> values) {
        Class<?>[] types = (suspending != null ? suspending : code).getParameterTypes();
        boolean accepts = true;
        for (int i = 0; (lambda == null || suspending != null) && i < values.size(); i++) {
            Object value = values.get(i);
            accepts &= value == null
                    ? !types[i].isPrimitive()
                    : MethodType.methodType(types[i]).wrap().returnType().isInstance(value);
        }
        return accepts;
    }

    public boolean isVoid() {
        return code instanceof Method method && method.getReturnType() == void.class;
    }

    /** The class that the user wrote this in. */
    public Class<?> home() {
        return suspending != null
                ? suspending.getDeclaringClass()
                : lambda != null ? lambda.getClass() : code.getDeclaringClass();
    }
}
