package dev.heddle.internal.util;

import dev.heddle.history.NoValue;
import dev.heddle.history.internal.Values;
import org.jspecify.annotations.Nullable;

/** Shows arguments and results. */
public final class ValueText {
    private ValueText() {}

    /** A value as reports show it: the same in every JVM. */
    public static String describe(@Nullable Object value) {
        if (value instanceof String text) {
            return '"' + text + '"';
        }
        if (value instanceof Character letter) {
            return "'" + letter + "'";
        }
        if (value == NoValue.INSTANCE) {
            return "void";
        }
        String text = String.valueOf(value != null && value.getClass().isArray() ? Values.normalize(value) : value);
        return text.indexOf('@') < 0
                ? text
                : text.replaceAll("(?:[\\w$]+\\.)*([\\w$]+?)(?:\\$\\$Lambda\\S*)?@[0-9a-f]{5,8}\\b", "$1");
    }
}
