package dev.heddle.vm.internal;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The machine met something that it cannot run. This says nothing about whether the guest is right. */
public final class CannotRunException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final boolean limit;
    private transient List<Frame> guestStack = List.of();
    private @Nullable String escape;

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
        if (escape == null) {
            escape = pattern;
        }
        return this;
    }
}
