package dev.heddle.internal.host.calls;

import dev.heddle.MisuseException;
import dev.heddle.history.NoValue;
import dev.heddle.history.internal.Values;
import dev.heddle.internal.description.Target;
import dev.heddle.internal.judge.SubjectItself;
import dev.heddle.internal.result.Failure;
import dev.heddle.internal.result.FailureKind;
import dev.heddle.internal.scenario.PlannedCall;
import dev.heddle.vm.internal.host.HostAccess;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A call of the user's code on this JVM. */
public final class HostCall implements SubjectAction {

    public final List<? extends @Nullable Object> values;

    private final String name;
    private final Method method;
    private final @Nullable Object lambda;
    private final boolean takesSubject;
    private final boolean isVoid;
    private final @Nullable Object[] arguments;
    private @Nullable Supplier<List<@Nullable Object>> renewal;

    public HostCall(String name, Target target, List<? extends @Nullable Object> values) {
        this.name = name;
        this.values = values;
        method = open((Method) target.code());
        lambda = target.lambda();
        isVoid = target.isVoid();
        takesSubject = lambda != null || Modifier.isStatic(method.getModifiers());
        List<@Nullable Object> all = new ArrayList<>(values);
        if (takesSubject) {
            all.add(0, null);
        }
        List<@Nullable Object> passed = target.arguments(all);
        arguments = passed.subList(lambda == null ? 0 : 1, passed.size()).toArray();
    }

    public static HostCall of(PlannedCall call) {
        return of(call, call.operation.body());
    }

    /** Takes what to run for the call. */
    public static HostCall of(PlannedCall call, Target body) {
        HostCall made = new HostCall(call.operation.name(), body, call.arguments);
        made.renewal = call.renewal();
        return made;
    }

    /** Returns a {@link Threw}, or the result as it was when the call ended: a live view is copied. */
    @Override
    public @Nullable Object run(Object subject) {
        Object result;
        @Nullable Object[] all = takesSubject || renewal != null ? arguments.clone() : arguments;
        if (renewal != null) {
            System.arraycopy(renewal.get().toArray(), 0, all, takesSubject ? 1 : 0, values.size());
        }
        try {
            if (takesSubject) {
                all[0] = subject;
                result = method.invoke(lambda, all);
            } else {
                result = method.invoke(subject, all);
            }
        } catch (InvocationTargetException e) {
            return new Threw(e.getTargetException());
        } catch (IllegalAccessException | IllegalArgumentException e) {
            throw new MisuseException(name + " cannot be called with " + values + " (" + e.getMessage()
                    + "). Give it arguments of its parameters' types");
        }
        return isVoid ? NoValue.INSTANCE : result == subject ? SubjectItself.THIS : copy(result);
    }

    private @Nullable Object copy(@Nullable Object result) {
        try {
            return Values.normalize(result);
        } catch (RuntimeException e) {
            throw new MisuseException(name + " returns a value that cannot be compared (" + e
                    + "). Return a copy that no longer changes");
        }
    }

    /** Runs a factory or a constructor. */
    public static Object make(Target factory, List<Object> arguments) {
        Object made = invoke(factory, arguments);
        if (made instanceof Threw threw) {
            Failure failure = threw.failure(FailureKind.EXCEPTION, "Making the object", "");
            throw new MisuseException(failure.message()
                    + (failure.stack().isEmpty()
                            ? ""
                            : " It was thrown at " + failure.stack().get(0) + ".")
                    + " The factory or constructor must succeed");
        }
        if (made == null) {
            throw new MisuseException("The factory returned null. Return a new object each time");
        }
        return made;
    }

    /** Runs code that takes no object under test, and returns its result or a {@link Threw}. */
    public static @Nullable Object invoke(Target target, List<Object> arguments) {
        try {
            return open(target.code()) instanceof Constructor<?> constructor
                    ? constructor.newInstance(arguments.toArray())
                    : ((Method) target.code()).invoke(target.lambda(), arguments.toArray());
        } catch (InvocationTargetException e) {
            return new Threw(e.getTargetException());
        } catch (ReflectiveOperationException | LinkageError e) {
            return new Threw(e);
        }
    }

    public static <T extends AccessibleObject> T open(T member) {
        return member.trySetAccessible() ? member : HostAccess.get().open(member);
    }

    @Override
    public String toString() {
        return name + values;
    }
}
