package dev.heddle.internal.description;

import java.lang.reflect.Method;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One of the calls by which a process can ask for a lock. */
public record Acquisition(LockSide side, Kind kind, Method method) {
    /** When the call gives up. */
    public enum Kind {
        /** Never. */
        BLOCKING,
        /** At once, if the lock is taken. */
        IMMEDIATE,
        /** After a time, or at an interrupt. */
        TIMED,
        /** At once: it is the timed call with a time-out of zero, which locks often treat apart. */
        EXPIRED,
        /** At an interrupt. */
        INTERRUPTIBLE
    }

    /** Whether the result says if the call succeeded. */
    public boolean mayRefuse() {
        return kind == Kind.IMMEDIATE || kind == Kind.TIMED || kind == Kind.EXPIRED;
    }

    public boolean answersInterrupts() {
        return kind == Kind.TIMED || kind == Kind.INTERRUPTIBLE;
    }

    /** Whether the result of a call that {@link #mayRefuse()} means "not acquired": false, no node, or the stamp 0. */
    public static boolean isRefusal(@Nullable Object result) {
        return result == null || Boolean.FALSE.equals(result) || Long.valueOf(0).equals(result);
    }

    /** The time-out of a timed call is the shortest that is not zero in any unit that locks count in. */
    public List<Object> arguments(int process) {
        long millis = kind == Kind.TIMED ? 1 : 0;
        List<Object> arguments = new ArrayList<>();
        for (Class<?> type : method.getParameterTypes()) {
            arguments.add(
                    type == int.class
                            ? (Object) process
                            : type == long.class
                                    ? (Object) millis
                                    : type == TimeUnit.class ? TimeUnit.MILLISECONDS : Duration.ofMillis(millis));
        }
        return arguments;
    }

    public String name() {
        return side.nameOf(method);
    }

    @Override
    public String toString() {
        return name() + (kind == Kind.TIMED ? "(time)" : kind == Kind.EXPIRED ? "(0)" : "()");
    }

    /** Whether an exception says that the class does not offer a call. */
    public static boolean isUnsupported(Class<?> exception) {
        return UnsupportedOperationException.class.isAssignableFrom(exception)
                || exception.getName().equals("kotlin.NotImplementedError");
    }
}
