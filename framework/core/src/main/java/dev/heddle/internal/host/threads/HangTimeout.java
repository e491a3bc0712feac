package dev.heddle.internal.host.threads;

import java.time.Duration;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * How long a check waits.
 *
 * @param hangNanos how long no call may end before that is a hang
 * @param abandon whether to stop waiting for anything
 */
public record HangTimeout(long hangNanos, BooleanSupplier abandon) {
    public static final String ADVICE = "If it is only slow, allow it longer with .longTimeouts(...).";

    private static final Duration DEFAULT = Duration.ofSeconds(5);
    private static final Duration LONGEST = Duration.ofDays(365);

    public static HangTimeout of(@Nullable Duration chosen, BooleanSupplier abandon) {
        return new HangTimeout(nanos(chosen == null ? DEFAULT : chosen), abandon);
    }

    public static long nanos(Duration duration) {
        return (duration.compareTo(LONGEST) > 0 ? LONGEST : duration).toNanos();
    }

    public void checkAbandoned() {
        if (abandon.getAsBoolean()) {
            throw new StoppedException();
        }
    }
}
