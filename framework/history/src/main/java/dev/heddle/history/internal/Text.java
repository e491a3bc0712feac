package dev.heddle.history.internal;

import dev.heddle.history.Call;
import java.util.Locale;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Calls and values as reports and error messages show them: on one line, and not too long. */
public final class Text {
    private static final int MAX_LENGTH = 120;

    private Text() {}

    public static String call(Call call) {
        StringJoiner text = new StringJoiner(", ", line(call.operation()) + "(", ")");
        for (Object argument : call.arguments()) {
            text.add(value(Values.normalize(argument)));
        }
        return text.toString();
    }

    public static String value(@Nullable Object value) {
        return value instanceof String string ? '"' + line(string) + '"' : line(String.valueOf(value));
    }

    /** Keeps both ends of a long text, since appended strings differ at the end. */
    public static String line(String text) {
        String kept = text.length() <= MAX_LENGTH
                ? text
                : text.substring(0, MAX_LENGTH / 3) + "..." + text.substring(text.length() - MAX_LENGTH * 2 / 3);
        StringBuilder shown = new StringBuilder();
        for (int i = 0; i < kept.length(); i++) {
            char c = kept.charAt(i);
            if (Character.isISOControl(c)) {
                shown.append(c == '\t' ? " " : c == '\n' ? "\\n" : unicodeEscape(c));
            } else {
                shown.append(c);
            }
        }
        return shown.toString();
    }

    public static String unicodeEscape(char c) {
        return "\\u" + Integer.toHexString(0x10000 | c).substring(1);
    }

    public static String count(long count, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
    }
}
