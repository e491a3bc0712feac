package dev.heddle.history.internal.files;

import dev.heddle.history.HistoryFormatException;
import dev.heddle.history.internal.Refusals;
import dev.heddle.history.internal.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads EDN values, and the extra forms that Clojure prints, from lines. */
final class EdnParser {
    static final int END = -1;

    private final Lines lines;
    private final boolean spansLines;
    private String line = "";
    /** The index in the line; at its length stands the line end. */
    private int position = 1;

    private EdnParser(Lines lines, boolean spansLines) {
        this.lines = lines;
        this.spansLines = spansLines;
    }

    static EdnParser ofFile(Lines lines) {
        return new EdnParser(lines, true);
    }

    /** A parser of the given piece of the current line, and no more. */
    static EdnParser ofText(Lines lines, String text) {
        EdnParser parser = new EdnParser(lines, false);
        parser.line = text;
        parser.position = 0;
        return parser;
    }

    /** Skips blanks and comments, and returns the next character without taking it, or {@link #END}. */
    int peekToken() throws IOException {
        while (true) {
            int c = peek();
            if (c == ';') {
                dropLine();
            } else if (c != END && isBlank(c)) {
                position++;
            } else {
                return c;
            }
        }
    }

    void advance() {
        position++;
    }

    boolean isAtLineStart() {
        for (int i = position - 1; i >= 0; i--) {
            if (!isBlank(line.charAt(i))) {
                return false;
            }
        }
        return true;
    }

    /** Up to {@code limit} characters of what is left of the line. */
    String rest(int limit) {
        int from = Math.min(position, line.length());
        return line.substring(from, from + Math.min(limit, line.length() - from));
    }

    void dropLine() {
        position = line.length() + 1;
    }

    /** Skips a {@code #_} and the value that it comments out, if one is next. */
    boolean skipDiscarded(int depth) throws IOException {
        if (peekToken() != '#' || !line.startsWith("#_", position)) {
            return false;
        }
        position += 2;
        value(depth + 1);
        return true;
    }

    @Nullable
    Object value(int depth) throws IOException {
        Limits.requireDepth(depth, lines);
        while (skipDiscarded(depth)) {
            // Any number may precede a value.
        }
        int c = peekToken();
        return switch (c) {
            case END -> throw lines.error("a value is missing at the end; is the file cut short?");
            case '[' -> elements(']', depth);
            case '(' -> elements(')', depth);
            case '{' -> map(depth);
            case '"' -> string(true);
            case '^' -> withoutMetadata(depth);
            case '#' -> dispatch(depth);
            case ']', ')', '}' ->
                throw lines.error("found " + (char) c + " where a value or another bracket should be");
            default -> atom(token());
        };
    }

    private List<@Nullable Object> elements(char closer, int depth) throws IOException {
        int opened = lines.number();
        char opener = line.charAt(position++);
        List<@Nullable Object> elements = new ArrayList<>(2);
        for (int c = peekToken(); c != closer; c = peekToken()) {
            if (c == END) {
                throw neverClosed(opened, opener);
            }
            if ((c == ']' || c == ')' || c == '}') && opened != lines.number()) {
                throw Refusals.at(
                        opened, "the " + opener + " here is closed by a " + (char) c + " on line " + lines.number());
            }
            if (!skipDiscarded(depth)) {
                elements.add(value(depth + 1));
            }
        }
        position++;
        return elements;
    }

    static HistoryFormatException neverClosed(int line, char opener) {
        return Refusals.at(line, "the " + opener + " here is never closed; is the file cut short?");
    }

    private Map<@Nullable Object, @Nullable Object> map(int depth) throws IOException {
        int opened = lines.number();
        List<@Nullable Object> elements = elements('}', depth);
        if (elements.size() % 2 != 0) {
            throw Refusals.at(opened, "the map has a key without a value");
        }
        Map<@Nullable Object, @Nullable Object> map = new LinkedHashMap<>();
        for (int i = 0; i < elements.size(); i += 2) {
            if (map.containsKey(elements.get(i))) {
                throw Refusals.at(opened, "the map has the key " + Text.value(elements.get(i)) + " twice");
            }
            map.put(elements.get(i), elements.get(i + 1));
        }
        return map;
    }

    private @Nullable Object dispatch(int depth) throws IOException {
        position++;
        int c = peek();
        if (c == '{') {
            return set(depth);
        }
        if (c == '"') {
            return new Tagged("", string(false));
        }
        if (c == END || isDelimiter(c)) {
            throw lines.error("a # must be followed by a tag or a {");
        }
        String tag = token();
        // ##Inf and #'var stand alone.
        if (c == '#' || c == '\'') {
            return new Opaque("#" + tag, "#" + tag);
        }
        return Tagged.of(tag, value(depth + 1));
    }

    private Set<@Nullable Object> set(int depth) throws IOException {
        int opened = lines.number();
        Set<@Nullable Object> set = new LinkedHashSet<>();
        for (Object element : elements('}', depth)) {
            if (!set.add(element)) {
                throw Refusals.at(opened, "the set has the element " + Text.value(element) + " twice");
            }
        }
        return set;
    }

    /** Metadata is no part of a value's equality. */
    private @Nullable Object withoutMetadata(int depth) throws IOException {
        position++;
        value(depth + 1);
        return value(depth + 1);
    }

    /** In a regular expression, the escapes stay as they are written. */
    private String string(boolean unescapes) throws IOException {
        int opened = lines.number();
        StringBuilder text = new StringBuilder();
        position++;
        while (true) {
            int c = peek();
            position++;
            if (c == END || text.length() > Limits.LINE_CHARS) {
                throw neverClosed(opened, '"');
            }
            if (c == '"') {
                return text.toString();
            }
            if (c == '\\' && !unescapes) {
                text.append('\\').append((char) peek());
                position++;
            } else {
                text.append(c == '\\' ? escaped() : (char) c);
            }
        }
    }

    private char escaped() throws IOException {
        int c = peek();
        position++;
        int known = "tnrbf\"\\/".indexOf(c);
        if (known >= 0) {
            return "\t\n\r\b\f\"\\/".charAt(known);
        }
        if (c == 'u' && rest(4).matches("\\p{XDigit}{4}")) {
            position += 4;
            return (char) Integer.parseInt(line, position - 4, position, 16);
        }
        throw lines.error("a string has an unknown or unfinished escape; write a backslash as \\\\");
    }

    private String token() {
        int from = position;
        // The character after a backslash is a literal even if it is a delimiter.
        position = Math.min(line.length(), position + (line.charAt(from) == '\\' ? 2 : 1));
        while (position < line.length() && !isDelimiter(line.charAt(position))) {
            position++;
        }
        return line.substring(from, position);
    }

    private @Nullable Object atom(String token) throws HistoryFormatException {
        char first = token.charAt(0);
        if (first == ':') {
            return new Keyword(token.substring(1));
        }
        char digit = (first == '-' || first == '+') && token.length() > 1 ? token.charAt(1) : first;
        if (digit >= '0' && digit <= '9') {
            return Numbers.ofEdn(token, lines);
        }
        return switch (token) {
            case "nil" -> null;
            case "true" -> true;
            case "false" -> false;
            default -> new Opaque(token, token);
        };
    }

    private int peek() throws IOException {
        if (position > line.length()) {
            String next = spansLines ? lines.next() : null;
            if (next == null) {
                return END;
            }
            line = next;
            position = 0;
        }
        return position == line.length() ? '\n' : line.charAt(position);
    }

    private static boolean isBlank(int c) {
        return c <= ' ' || c == ',' || (c > 127 && Character.isSpaceChar(c));
    }

    private static boolean isDelimiter(int c) {
        return isBlank(c) || "()[]{}\";".indexOf(c) >= 0;
    }
}
