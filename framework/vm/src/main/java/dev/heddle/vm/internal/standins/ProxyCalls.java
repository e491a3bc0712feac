package dev.heddle.vm.internal.standins;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.UndeclaredThrowableException;
import org.jspecify.annotations.Nullable;

/** What each method of a dynamic proxy does. */
final class ProxyCalls {
    private ProxyCalls() {}

    static @Nullable Object invoke(InvocationHandler handler, Object proxy, Method method, Object[] arguments)
            throws Throwable {
        try {
            return handler.invoke(proxy, method, arguments);
        } catch (RuntimeException | Error e) {
            throw e;
        } catch (Throwable e) {
            for (Class<?> declared : method.getExceptionTypes()) {
                if (declared.isInstance(e)) {
                    throw e;
                }
            }
            throw new UndeclaredThrowableException(e);
        }
    }
}
