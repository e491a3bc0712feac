package dev.heddle.internal.report.json;

import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes maps, collections, numbers, booleans and text as JSON. A JSON library would double the time of a short check. */
public final class Json {
    private Json() {}

    /** The text is ASCII, and safe inside an HTML script element. Objects of other types are written as strings. */
    public static String of(@Nullable Object value) {
        StringBuilder out = new StringBuilder();
        write(out, value);
        return out.toString();
    }

    private static void write(StringBuilder out, @Nullable Object value) {
        String separator = "";
        if (value instanceof Map<?, ?> map) {
            out.append('{');
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                quote(out.append(separator), String.valueOf(entry.getKey()));
                write(out.append(": "), entry.getValue());
                separator = ", ";
            }
            out.append('}');
        } else if (value instanceof Collection<?> elements) {
            out.append('[');
            for (Object element : elements) {
                write(out.append(separator), element);
                separator = ", ";
            }
            out.append(']');
        } else if (value == null
                || value instanceof Boolean
                || (value instanceof Number number && Double.isFinite(number.doubleValue()))) {
            out.append(value);
        } else {
            quote(out, value.toString());
        }
    }

    private static void quote(StringBuilder out, String text) {
        out.append('"');
        for (int i = 0; i < text.length(); i++) {
            char letter = text.charAt(i);
            if (letter == '"' || letter == '\\' || letter == '\n') {
                out.append('\\').append(letter == '\n' ? 'n' : letter);
            } else if (letter < ' ' || letter > '~' || letter == '<') {
                out.append("\\u").append(Integer.toHexString(0x10000 + letter).substring(1));
            } else {
                out.append(letter);
            }
        }
        out.append('"');
    }
}
