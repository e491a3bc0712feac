package dev.heddle.internal.util;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** Small matters of text. */
public final class TextFormat {
    private static final String BREAKS = ".,(/";

    private TextFormat() {}

    /** Breaks text at spaces, and a word that is longer than a line after its punctuation. Later lines are indented. */
    public static List<String> wrap(String text, int width, String indent) {
        List<String> lines = new ArrayList<>();
        String rest = printable(text);
        while (rest.length() > width) {
            int start = rest.length() - rest.stripLeading().length();
            int end = rest.lastIndexOf(' ', width);
            for (int at = width; end <= start && at > start + 1; at--) {
                end = BREAKS.indexOf(rest.charAt(at - 1)) >= 0 ? at : end;
            }
            end = end > start ? end : Math.max(width, start + 1);
            lines.add(rest.substring(0, end));
            rest = indent + rest.substring(end).stripLeading();
        }
        lines.add(rest);
        return lines;
    }

    /** The length of the longest word; or of the longest part of a word, if {@link #wrap} may break words. */
    public static int longestWord(String text, boolean inParts) {
        int longest = 0;
        int length = 0;
        for (int i = 0; i < text.length(); i++) {
            length = text.charAt(i) == ' ' ? 0 : length + 1;
            longest = Math.max(longest, length);
            length = inParts && BREAKS.indexOf(text.charAt(i)) >= 0 ? 0 : length;
        }
        return longest;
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
