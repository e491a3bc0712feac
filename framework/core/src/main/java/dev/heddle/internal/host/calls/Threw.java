package dev.heddle.internal.host.calls;

import dev.heddle.history.Thrown;
import dev.heddle.internal.result.Failure;
import dev.heddle.internal.result.FailureKind;
import dev.heddle.vm.internal.Frame;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** In place of a result: the call ended with an exception. */
public record Threw(Throwable exception) {
    private static final int MOST_CAUSES = 8;

    /** A result as histories hold it. */
    public static @Nullable Object comparable(@Nullable Object result) {
        return result instanceof Threw threw ? Thrown.of(threw.exception.getClass()) : result;
    }

    public Failure failure(FailureKind kind, String thrower, String advice) {
        StringBuilder message = new StringBuilder(thrower).append(" threw ");
        List<Frame> stack = List.of();
        Throwable at = exception;
        for (int depth = 0; at != null && depth < MOST_CAUSES; at = at.getCause(), depth++) {
            String detail = at.getMessage();
            message.append(depth == 0 ? "" : ", caused by ")
                    .append(Stacks.simpleName(at.getClass()))
                    .append(detail == null ? "" : ": " + detail.strip());
            List<Frame> trace = Stacks.of(at.getStackTrace());
            stack = trace.isEmpty() ? stack : trace;
        }
        return new Failure(kind, message + "." + advice, stack, List.of());
    }
}
