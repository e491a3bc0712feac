package dev.heddle.internal.result;

import org.jspecify.annotations.Nullable;

/**
 * One call of a history.
 *
 * @param result null if the call had not returned by the end
 * @param start the index of the call's first step, or -1 if it never started
 * @param end the index of its last, or -1
 */
public record CallRecord(
        int thread, Part part, String call, @Nullable String result, int start, int end) {
    public enum Part {
        BEFORE,
        PARALLEL,
        AFTER
    }
}
