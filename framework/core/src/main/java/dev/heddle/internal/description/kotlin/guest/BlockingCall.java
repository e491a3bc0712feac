package dev.heddle.internal.description.kotlin.guest;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import kotlin.coroutines.intrinsics.IntrinsicsKt;
import org.jspecify.annotations.Nullable;

/** Calls a suspend function, and blocks while it is suspended. Arguments past the function's last are ignored. */
public final class BlockingCall {
    private final Method function;
    private final int arity;
    private final boolean isCancellable;
    private final boolean isPrompt;

    public BlockingCall(Method function, int arity, boolean isCancellable, boolean isPrompt) {
        this.isCancellable = isCancellable;
        this.isPrompt = isPrompt;
        this.function = function;
        this.arity = arity;
    }

    public void run(Object subject, Object a, Object b, Object c, Object d, Object e, Object f) throws Throwable {
        call(subject, a, b, c, d, e, f);
    }

    public @Nullable Object call(Object subject, Object a, Object b, Object c, Object d, Object e, Object f)
            throws Throwable {
        Suspension suspension = isCancellable ? CancellableSuspension.create(isPrompt) : new Suspension();
        Object[] given = {a, b, c, d, e, f};
        Object[] arguments = new Object[arity + 1];
        System.arraycopy(given, 0, arguments, 0, arity);
        arguments[arity] = isCancellable && isPrompt ? new CallerFrame(suspension) : suspension;
        Object result;
        try {
            result = function.invoke(subject, arguments);
        } catch (InvocationTargetException wrapped) {
            throw wrapped.getTargetException();
        }
        return result == IntrinsicsKt.getCOROUTINE_SUSPENDED() ? suspension.await() : result;
    }
}
