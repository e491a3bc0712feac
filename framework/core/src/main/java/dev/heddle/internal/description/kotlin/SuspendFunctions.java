package dev.heddle.internal.description.kotlin;

import dev.heddle.MisuseException;
import dev.heddle.internal.description.Members;
import dev.heddle.internal.description.Target;
import dev.heddle.internal.description.Waiting;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.Arrays;

/** Makes a suspend function look like a method that blocks. Other methods pass through unchanged. */
public final class SuspendFunctions {
    private static final String CONTINUATION = "kotlin.coroutines.Continuation";

    private SuspendFunctions() {}

    public static boolean isOne(Method method) {
        int count = method.getParameterCount();
        return count > 0 && method.getParameterTypes()[count - 1].getName().equals(CONTINUATION);
    }

    /** The parameters that the source declares. */
    public static Class<?>[] parametersOf(Method method) {
        return Arrays.copyOf(method.getParameterTypes(), method.getParameterCount() - (isOne(method) ? 1 : 0));
    }

    /** Whether a frame is of the code by which a suspended call waits, or is told that it has been resumed. */
    public static boolean isMailbox(String className) {
        return className.equals(GuestLoader.PACKAGE + "Mailbox");
    }

    /** An interrupt of the calling thread stands for the cancellation, if the function may be cancelled. */
    public static Target targetOf(Method method, Waiting.GivingUp givingUp) {
        if (!isOne(method)) {
            return new Target(method, null);
        }
        int count = parametersOf(method).length;
        Type continuation = method.getGenericParameterTypes()[count];
        boolean isVoid = continuation.getTypeName().equals(CONTINUATION + "<? super kotlin.Unit>");
        try {
            Class<?> adapter = GuestLoader.beside(method.getParameterTypes()[count])
                    .loadClass(GuestLoader.PACKAGE + "BlockingCall");
            Method code = Members.methodsNamed(adapter, isVoid ? "run" : "call").get(0);
            if (count >= code.getParameterCount()) {
                throw new MisuseException("The suspend function " + method.getName() + " has " + count
                        + " parameters. Give it " + (code.getParameterCount() - 1) + " at most");
            }
            method.setAccessible(true);
            boolean isCancellable = givingUp != Waiting.GivingUp.NEVER
                    && givingUp != Waiting.GivingUp.INTERRUPT
                    && hasJobs(adapter.getClassLoader());
            return new Target(
                    code,
                    adapter.getConstructor(Method.class, int.class, boolean.class, boolean.class)
                            .newInstance(
                                    method, count, isCancellable, givingUp == Waiting.GivingUp.PROMPT_CANCELLATION),
                    method);
        } catch (ReflectiveOperationException | LinkageError e) {
            throw new MisuseException("The suspend function " + method.getName() + " cannot be called (" + e
                    + "). Put the Kotlin library, 1.3 or later, on the class path");
        }
    }

    /** Without kotlinx.coroutines, no suspension can be cancelled. */
    private static boolean hasJobs(ClassLoader loader) {
        try {
            Class.forName("kotlinx.coroutines.Job", false, loader);
            return true;
        } catch (ClassNotFoundException e) {
            return false;
        }
    }
}
