package dev.heddle.internal.util;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** Small matters of text. */
public final class TextFormat {
    private TextFormat() {}

    /** Breaks text at spaces, and inside a word that is longer than a line. Later lines are indented. */
    public static List<String> wrap(String text, int width, String indent) {
        List<String> lines = new ArrayList<>();
        String rest = printable(text);
        while (rest.length() > width) {
            int space = rest.lastIndexOf(' ', width);
            int end = space > indent.length() + 2 ? space : width;
            lines.add(rest.substring(0, end));
            rest = indent + rest.substring(end).stripLeading();
        }
        lines.add(rest);
        return lines;
    }

    /** Users' values may hold line breaks and terminal escapes. */
    public static String printable(String text) {
        StringBuilder out = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char letter = text.charAt(i);
            if (Character.isISOControl(letter)) {
                out.append(
                        letter == '\n'
                                ? "\\n"
                                : "\\u" + Integer.toHexString(0x10000 + letter).substring(1));
            } else {
                out.append(letter);
            }
        }
        return out.toString();
    }

    public static String count(long number, String noun) {
        return number(number) + " " + noun + (number == 1 ? "" : "s");
    }

    public static String number(long number) {
        StringBuilder digits = new StringBuilder(Long.toString(number));
        for (int at = digits.length() - 3; at > 0; at -= 3) {
            digits.insert(at, ',');
        }
        return digits.toString();
    }

    /** Such as "1, 2 and 3". */
    public static String list(Collection<?> items) {
        StringBuilder text = new StringBuilder();
        int left = items.size();
        for (Object item : items) {
            text.append(item).append(--left > 1 ? ", " : left == 1 ? " and " : "");
        }
        return text.toString();
    }
}
