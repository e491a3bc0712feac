package dev.heddle.history.internal.binding;

import dev.heddle.history.Operation;
import org.jspecify.annotations.Nullable;

/**
 * An invocation and its completion, as a file has them.
 *
 * @param key the invocation's {@code :key}, or null
 * @param given the invocation's value, or an {@link Absent}
 * @param got the completion's value, or an {@link Absent}
 * @param end {@link Operation#NEVER} unless the completion is {@code :ok}
 */
public record Exchange(
        int thread,
        String function,
        @Nullable Object key,
        @Nullable Object given,
        @Nullable Object got,
        long start,
        long end,
        int line,
        int endLine) {
    /**
     * Stands for the value of an event that has no {@code :value}.
     *
     * @param otherField a field that Jepsen does not define, in which the value may be instead
     */
    public record Absent(@Nullable String otherField) {
        public static final Absent PLAINLY = new Absent(null);
    }

    public Exchange withThread(int other) {
        return new Exchange(other, function, key, given, got, start, end, line, endLine);
    }

    boolean isFinished() {
        return end != Operation.NEVER;
    }
}
