package dev.heddle.vm.internal.host;

import dev.heddle.vm.internal.CannotRunException;
import java.lang.invoke.MethodHandle;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;

/** A lambda that the host linked is a hidden class with no class file. Its constant pool still names its target. */
public final class HostLambdas {
    private HostLambdas() {}

    public static boolean isLambda(Class<?> type) {
        return type.isHidden() && type.isSynthetic() && type.getName().contains("$$Lambda");
    }

    /**
     * The method or constructor that a lambda class forwards to.
     *
     * @param arity how many values it passes on: those it captured and its own parameters
     */
    public static Executable target(Class<?> lambda, int arity) {
        HostAccess host = HostAccess.get();
        Object classData = host.field(lambda, "classData");
        if (classData instanceof MethodHandle handle) {
            return host.lookupIn(Object.class).revealDirect(handle).reflectAs(Executable.class, host.lookupIn(lambda));
        }
        List<Executable> candidates = new ArrayList<>();
        for (Executable called : calledBy(lambda, host)) {
            if (arityOf(called) == arity && !isBoilerplate(called, lambda)) {
                candidates.add(called);
            }
        }
        // The pool lists calls in order: unboxing of arguments, then the target, then boxing of its result.
        for (Executable candidate : candidates) {
            if (!isBoxing(candidate) && !isUnboxing(candidate)) {
                return candidate;
            }
        }
        if (!candidates.isEmpty()) {
            return conversionThatIsTheTarget(candidates);
        }
        if (arity == 0) {
            return Object.class.getConstructors()[0];
        }
        throw CannotRunException.unsupported("Cannot find what the lambda " + lambda.getName() + " calls");
    }

    /** For references such as {@code Long::intValue}: the conversion that changes the type, if any does. */
    private static Executable conversionThatIsTheTarget(List<Executable> conversions) {
        for (Executable conversion : conversions) {
            if (isUnboxing(conversion)
                    && HostAccess.boxOf(HostAccess.kindOf(((Method) conversion).getReturnType()))
                            != conversion.getDeclaringClass()) {
                return conversion;
            }
        }
        return conversions.get(conversions.size() - 1);
    }

    private static List<Executable> calledBy(Class<?> lambda, HostAccess host) {
        Object pool = HostAccess.required(HostAccess.call(host.method(Class.class, "getConstantPool"), lambda));
        int size = (Integer) HostAccess.required(HostAccess.call(host.method(pool.getClass(), "getSize"), pool));
        Method tagAt = host.method(pool.getClass(), "getTagAt", int.class);
        Method methodAt = host.method(pool.getClass(), "getMethodAt", int.class);
        List<Executable> called = new ArrayList<>();
        for (int index = 1; index < size; index++) {
            try {
                if (String.valueOf(tagAt.invoke(pool, index)).endsWith("METHODREF")) {
                    Member member = (Member) methodAt.invoke(pool, index);
                    called.add((Executable) member);
                }
            } catch (InvocationTargetException | IllegalAccessException e) {
                // HotSpot gives some entries tags of its own, which getTagAt rejects. None of them is a method.
            }
        }
        return called;
    }

    private static int arityOf(Executable called) {
        boolean hasReceiver = called instanceof Method && !Modifier.isStatic(called.getModifiers());
        return called.getParameterCount() + (hasReceiver ? 1 : 0);
    }

    private static boolean isBoilerplate(Executable called, Class<?> lambda) {
        Class<?> owner = called.getDeclaringClass();
        return called instanceof Constructor<?>
                && (owner == Object.class
                        || owner == lambda
                        || owner.getName().equals("java.lang.invoke.SerializedLambda")
                        || owner.getName().equals("java.io.NotSerializableException"));
    }

    private static boolean isBoxing(Executable called) {
        return called.getName().equals("valueOf")
                && isWrapper(called.getDeclaringClass())
                && called.getParameterTypes()[0].isPrimitive();
    }

    private static boolean isUnboxing(Executable called) {
        return called.getName().endsWith("Value")
                && called.getParameterCount() == 0
                && isWrapper(called.getDeclaringClass());
    }

    private static boolean isWrapper(Class<?> type) {
        return type == Boolean.class
                || type == Character.class
                || (Number.class.isAssignableFrom(type) && type.getPackageName().equals("java.lang"));
    }
}
