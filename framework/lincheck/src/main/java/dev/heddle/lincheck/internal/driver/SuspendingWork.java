package dev.heddle.lincheck.internal.driver;

import dev.heddle.history.NoValue;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import kotlin.Unit;
import kotlin.coroutines.Continuation;
import org.jspecify.annotations.Nullable;

/** A call of a suspend function, with a continuation of Lincheck's. */
final class SuspendingWork implements Work {
    private final Method function;
    private final @Nullable Object[] arguments;

    SuspendingWork(Method function, List<@Nullable Object> arguments) {
        this.function = function;
        this.arguments = arguments.toArray();
    }

    static @Nullable Object voidAsUnit(@Nullable Object result) {
        return result == NoValue.INSTANCE ? Unit.INSTANCE : result;
    }

    @Nullable
    Object start(Object subject, Continuation<Object> continuation) throws Throwable {
        @Nullable Object[] all = Arrays.copyOf(arguments, arguments.length + 1);
        all[arguments.length] = continuation;
        try {
            return function.invoke(subject, all);
        } catch (InvocationTargetException e) {
            throw e.getTargetException();
        }
    }

    @Override
    public Object run(Object subject) {
        throw new IllegalStateException(
                function.getName() + " suspends in the specification, but not in the test class");
    }
}
