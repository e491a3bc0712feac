package dev.heddle.history.internal.files;

import dev.heddle.history.internal.Text;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An EDN value with a tag, such as a record. It equals only the same value with the same tag. */
record Tagged(String tag, @Nullable Object value) {
    /** Gives one form to what the built-in tags let a file write in several. */
    static Object of(String tag, @Nullable Object value) {
        if (tag.startsWith(":") && value instanceof Map<?, ?> map) {
            Map<@Nullable Object, @Nullable Object> qualified = new LinkedHashMap<>();
            map.forEach((key, each) -> qualified.put(qualify(tag.substring(1), key), each));
            return qualified.size() == map.size() ? qualified : new Tagged(tag, value);
        }
        if (tag.equals("uuid") && value instanceof String text) {
            return new Tagged(tag, text.toLowerCase(Locale.ROOT));
        }
        return new Tagged(tag, tag.equals("inst") && value instanceof String text ? instant(text) : value);
    }

    /** {@code #:shop{:id 1}} is {@code {:shop/id 1}}. */
    private static @Nullable Object qualify(String namespace, @Nullable Object key) {
        return key instanceof Keyword keyword && !keyword.name().contains("/")
                ? new Keyword(namespace + "/" + keyword.name())
                : key;
    }

    private static String instant(String text) {
        try {
            return OffsetDateTime.parse(text).toInstant().toString();
        } catch (DateTimeParseException e) {
            // A part of a date, such as "2025-03", is compared as it is written.
            return text;
        }
    }

    @Override
    public String toString() {
        return "#" + tag + " " + Text.value(value);
    }
}
