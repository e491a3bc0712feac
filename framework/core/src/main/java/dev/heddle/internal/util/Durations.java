package dev.heddle.internal.util;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Lengths of time as flags and system properties give them. */
public final class Durations {
    public static final String EXAMPLES = "500ms, 30s, 5m or 1h";

    private Durations() {}

    /** Null if the text is no time. A bare number is in seconds. */
    public static @Nullable Duration parse(String text) {
        if (!text.matches("\\d{1,9}(\\.\\d+)?(ms|s|m|h)?")) {
            return null;
        }
        long unit = text.endsWith("ms") ? 1 : text.endsWith("m") ? 60_000 : text.endsWith("h") ? 3_600_000 : 1000;
        return Duration.ofMillis((long) (Double.parseDouble(text.replaceAll("[a-z]", "")) * unit));
    }
}
