package dev.heddle.history;

import dev.heddle.history.internal.Text;
import dev.heddle.history.internal.Values;
import org.jspecify.annotations.Nullable;

/**
 * One call in a history. It precedes another if it ends strictly before the other starts; equal times overlap.
 *
 * @param result the value returned, a {@link Thrown}, or {@link NoValue#INSTANCE} if the call was void or is unfinished
 * @param end {@link #NEVER} for an unfinished call, which may take effect at any time after its start, or not at all
 * @param line where the call starts in the file it was read from, or 0
 */
public record Operation(int thread, Call call, @Nullable Object result, long start, long end, int line) {
    public static final long NEVER = Long.MAX_VALUE;

    public Operation {
        if (end < start) {
            throw new IllegalArgumentException(Text.call(call) + " ends at " + end + ", before its start at " + start);
        }
        result = end == NEVER ? NoValue.INSTANCE : Values.normalize(result);
    }

    public boolean isFinished() {
        return end != NEVER;
    }

    /** The call and its result, such as {@code poll(): 1}. Long values are cut short. */
    @Override
    public String toString() {
        return Text.call(call) + ": " + (isFinished() ? Text.value(result) : "unfinished");
    }
}
