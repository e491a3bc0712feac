package dev.heddle.history.internal.files;

import dev.heddle.history.HistoryFormatException;
import dev.heddle.history.internal.Text;
import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** An event as Jepsen prints it: process, type, function, value and perhaps an error, after any logger's prefix. */
final class LogLine {
    private static final String TYPE = ":(?:invoke|ok|fail|info)";
    private static final Pattern TYPE_COLUMN = Pattern.compile("(?<=\\h)" + TYPE + "(?:\\t|\\h++:)");
    private static final Pattern PROCESS = Pattern.compile("-?\\d++|:?+[\\p{L}_][\\p{L}\\w./-]*+|\"[^\"]++\"");
    /** What a line keeps of an event when one of its columns is damaged. */
    private static final Pattern REMAINS = Pattern.compile(String.join(
            "|",
            // A process where an event starts, and then nothing or the start of a keyword.
            "(?:^|jepsen\\.(?:util|print)(?:\\h++-|:)?+)\\h*+\\d++(?:\\h*+$|\\h*+:(?!\\d)|\\h++\\S++\\h++:\\p{L})",
            // A process and a function, with a short column between them.
            "\\d\\t.{0,8}\\t:\\p{L}",
            // A type beside a process, or beside a function.
            "(?<![\\p{L}\\d])\\d++\\h*+(?i:" + TYPE + ")(?![\\w?-])",
            "(?<![\\p{L}-])(?:invoke|ok|fail|info)\\h++:\\p{L}"));

    private static final Pattern MAP_START = Pattern.compile("\\{:\\p{L}");
    private static final Pattern MAP_CONTINUED = Pattern.compile(" ++:\\p{L}");
    private static final Pattern SECOND_EVENT = Pattern.compile("[\\w\"]\\t" + TYPE + "\\t|\\d\\h++" + TYPE + "\\h++:");
    private static final Pattern ERROR_COLUMN = Pattern.compile("\\t|\\h\\h|\\h++:");

    private LogLine() {}

    /** Where the event starts, or -1 if the line has none. */
    static int eventOffset(String line) {
        int keyword = nextKeyword(line, 0);
        Matcher type = TYPE_COLUMN.matcher(line);
        if (!type.find(keyword)) {
            return -1;
        }
        int end = type.start();
        while (end > 0 && isBlank(line.charAt(end - 1))) {
            end--;
        }
        int start = end > 1 && line.charAt(end - 1) == '"' ? Math.max(0, line.lastIndexOf('"', end - 2)) : end;
        while (start > 0 && !isBlank(line.charAt(start - 1))) {
            start--;
        }
        // Other messages quote events as maps, in which the type follows its field's name.
        boolean isQuoted = line.startsWith(":type", start) || (keyword < start && isInMap(line, start));
        return !isQuoted && PROCESS.matcher(line).region(start, end).matches() ? start : -1;
    }

    /** Whether a line without an event seems to have had one. */
    static boolean hasRemains(String line) {
        Matcher remains = REMAINS.matcher(line);
        return remains.find() && !line.contains(":type ") && !isInMap(line, remains.start());
    }

    /** Whether a keyword comes before the offset in an open map, or starts a line that continues one. */
    private static boolean isInMap(String line, int offset) {
        int afterClosed = line.lastIndexOf('}', offset - 1) + 1;
        return MAP_START.matcher(line).region(afterClosed, offset).find()
                || MAP_CONTINUED.matcher(line).region(0, offset).lookingAt();
    }

    /** Where a keyword starts, or else the text's length. It spares most lines the slower patterns. */
    private static int nextKeyword(String text, int from) {
        int at = text.indexOf(':', from);
        while (at >= 0 && at + 1 < text.length() && !Character.isLetter(text.charAt(at + 1))) {
            at = text.indexOf(':', at + 1);
        }
        return at < 0 ? text.length() : at;
    }

    private static boolean hasSecondEvent(String before, String afterType) {
        return (nextKeyword(before, 0) < before.length() && hasRemains(before.stripTrailing() + " ."))
                || (nextKeyword(afterType, nextKeyword(afterType, 0) + 1) < afterType.length()
                        && SECOND_EVENT.matcher(afterType).find());
    }

    private static boolean isBlank(char c) {
        return c == '\t' || Character.isSpaceChar(c);
    }

    static void read(Lines lines, String line, int offset, JepsenEvents events) throws IOException {
        EdnParser parser = EdnParser.ofText(lines, line.substring(offset));
        Object process = column(lines, parser, "process");
        Object type = column(lines, parser, "type");
        if (hasSecondEvent(line.substring(0, offset), parser.rest(Integer.MAX_VALUE))) {
            throw lines.error("the line holds more than one event; put each on a line of its own");
        }
        // The nemesis logs free text, which need not be EDN.
        if (Event.isNemesis(process)) {
            return;
        }
        Object function = column(lines, parser, "function");
        Object value = column(lines, parser, "value");
        if (value instanceof Opaque symbol && Character.isLetter(symbol.text().charAt(0))) {
            throw lines.error("the value " + Text.value(value)
                    + " is not nil, a number, a string, a keyword or a collection; is the line cut short?");
        }
        String rest = parser.rest(Integer.MAX_VALUE);
        requireErrorColumn(lines, String.valueOf(Event.nameOf(type)), rest);
        if (rest.isEmpty() && !lines.isTerminated() && (value instanceof Number || value instanceof Keyword)) {
            events.warn("Line " + lines.number() + " has no line end, so its value may be cut short.");
        }
        events.add(new Event(lines.number(), process, type, function, null, value, null));
    }

    /** After a value that counts, a single space more likely splits the value than starts an error. */
    private static void requireErrorColumn(Lines lines, String type, String rest) throws HistoryFormatException {
        if (rest.isEmpty()) {
            return;
        }
        boolean fits = switch (type) {
            case "invoke" -> false;
            case "ok" -> ERROR_COLUMN.matcher(rest).lookingAt() && !Character.isDigit((rest.strip() + " ").charAt(0));
            default -> true;
        };
        if (!fits && !rest.chars().allMatch(c -> isBlank((char) c))) {
            throw lines.error(Text.value(rest.strip()) + " follows the event's value; repair the line");
        }
    }

    private static @Nullable Object column(Lines lines, EdnParser parser, String name) throws IOException {
        if (parser.peekToken() == EdnParser.END) {
            throw lines.error("the event has no " + name + "; is the line cut short?");
        }
        return parser.value(0);
    }
}
