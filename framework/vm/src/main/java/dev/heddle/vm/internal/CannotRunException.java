package dev.heddle.vm.internal;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The machine met something that it cannot run. This says nothing about whether the guest is right. */
public final class CannotRunException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final boolean limit;
    private transient List<Frame> guestStack = List.of();
    private @Nullable String escape;
    private boolean mock;

    private CannotRunException(String message, boolean limit, @Nullable Throwable cause) {
        super(message, cause);
        this.limit = limit;
    }

    public static CannotRunException unsupported(String what) {
        return new CannotRunException(what, false, null);
    }

    public static CannotRunException because(String what, Throwable cause) {
        return new CannotRunException(what + ": " + cause, false, cause);
    }

    /** The pattern that ignores a mocked class is a way out only if none of its methods has a result that could be used. */
    public static CannotRunException mock(String verb, Class<?> mocked, String pattern) {
        boolean hasResults = false;
        for (Method method : mocked.getMethods()) {
            hasResults |= method.getDeclaringClass() != Object.class && method.getReturnType() != void.class;
        }
        for (Method method : mocked.getDeclaredMethods()) {
            hasResults |= !Modifier.isPrivate(method.getModifiers())
                    && !method.isSynthetic()
                    && method.getReturnType() != void.class;
        }
        CannotRunException refusal = unsupported(
                "The code " + verb + " a Mockito mock of " + mocked.getName() + ", which the machine cannot run");
        refusal.mock = true;
        refusal.escape = hasResults ? null : pattern;
        return refusal;
    }

    public boolean isMock() {
        return mock;
    }

    public static CannotRunException limit(String what) {
        return new CannotRunException(what, true, null);
    }

    /** Whether the guest outgrew a limit of size, as opposed to doing something unsupported. */
    public boolean isLimit() {
        return limit;
    }

    /** Innermost frame first. */
    public List<Frame> guestStack() {
        return guestStack;
    }

    public CannotRunException at(List<Frame> stack) {
        if (guestStack.isEmpty()) {
            guestStack = stack;
        }
        return this;
    }

    /** The pattern of the methods to ignore so that the check gets past this, or null if ignoring cannot help. */
    public @Nullable String escape() {
        return escape;
    }

    public CannotRunException avoidedBy(@Nullable String pattern) {
        if (escape == null && !mock) {
            escape = pattern;
        }
        return this;
    }
}
