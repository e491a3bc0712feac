package dev.heddle.vm.internal.standins;

import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Calls through {@code Method}, {@code Constructor} and proxies. No access is checked. */
public final class ReflectionStandIns {
    private ReflectionStandIns() {}

    static @Nullable Object invoke(Method method, @Nullable Object receiver, @Nullable Object @Nullable [] arguments)
            throws InvocationTargetException {
        if (!Modifier.isStatic(method.getModifiers())
                && !method.getDeclaringClass().isInstance(Objects.requireNonNull(receiver))) {
            throw new IllegalArgumentException("object is not an instance of declaring class");
        }
        return call(method, receiver, arguments);
    }

    static @Nullable Object newInstance(Constructor<?> constructor, @Nullable Object @Nullable [] arguments)
            throws InvocationTargetException, InstantiationException {
        if (Enum.class.isAssignableFrom(constructor.getDeclaringClass())) {
            throw new IllegalArgumentException("Cannot reflectively create enum objects");
        }
        if (Modifier.isAbstract(constructor.getDeclaringClass().getModifiers())) {
            throw new InstantiationException();
        }
        return call(constructor, null, arguments);
    }

    static @Nullable Object newInstance(Class<?> type) throws Throwable {
        Constructor<?> constructor;
        try {
            constructor = type.getDeclaredConstructor();
        } catch (NoSuchMethodException e) {
            throw new InstantiationException(type.getName()).initCause(e);
        }
        try {
            return newInstance(constructor, null);
        } catch (InvocationTargetException e) {
            throw e.getTargetException();
        }
    }

    static Object newProxyInstance(@Nullable ClassLoader loader, Class<?>[] interfaces, InvocationHandler handler) {
        return Intrinsics.newProxy(loader, interfaces, Objects.requireNonNull(handler));
    }

    static @Nullable Object invokeDefault(Object proxy, Method method, @Nullable Object @Nullable [] arguments) {
        if (!Proxy.isProxyClass(proxy.getClass())
                || !method.isDefault()
                || !method.getDeclaringClass().isInstance(proxy)) {
            throw new IllegalArgumentException(method + " is not a default method of a proxy");
        }
        return Intrinsics.callExactly(method, proxy, checked(method, arguments));
    }

    private static @Nullable Object call(
            Executable target, @Nullable Object receiver, @Nullable Object @Nullable [] arguments)
            throws InvocationTargetException {
        @Nullable Object[] checked = checked(target, arguments);
        try {
            return Intrinsics.call(target, receiver, checked);
        } catch (Throwable e) {
            throw new InvocationTargetException(e);
        }
    }

    private static @Nullable Object[] checked(Executable target, @Nullable Object @Nullable [] arguments) {
        Class<?>[] types = target.getParameterTypes();
        @Nullable Object[] copy = arguments == null ? new Object[0] : arguments.clone();
        if (copy.length != types.length) {
            throw new IllegalArgumentException("wrong number of arguments");
        }
        for (int i = 0; i < types.length; i++) {
            if (!Unboxing.fits(copy[i], types[i])) {
                throw new IllegalArgumentException("argument type mismatch");
            }
        }
        return copy;
    }
}
