package dev.heddle.history.internal.files;

import dev.heddle.history.HistoryFormatException;
import dev.heddle.history.internal.Refusals;
import dev.heddle.history.internal.Text;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Jepsen EDN: maps in one vector, in one list, or bare. */
final class EdnReader {
    /** Tells the start of EDN from that of a log line such as "[main] INFO". */
    private static final Pattern START =
            Pattern.compile("[\\s,]*+(?:[\\[(][\\s,]*+(?:[;\\])]|$)|[\\[(]?[\\s,]*+(?:\\{|#_|#[\\w./$-]++\\s*+\\{))");

    private static final int START_CHARS = 200;

    private final Lines lines;
    private final EdnParser parser;
    private final JepsenEvents events;

    private EdnReader(Lines lines, JepsenEvents events) {
        this.events = events;
        this.lines = lines;
        this.parser = EdnParser.ofFile(lines);
    }

    static boolean recognises(String line) {
        return START.matcher(line).lookingAt();
    }

    static void read(Lines lines, JepsenEvents events) throws IOException {
        new EdnReader(lines, events).read();
    }

    private void read() throws IOException {
        int opener = parser.peekToken();
        if (opener == '[' || opener == '(') {
            int opened = lines.number();
            parser.advance();
            if (!readEventsUntil(opener == '[' ? ']' : ')')) {
                throw lines.error("the file ends, but the " + (char) opener + " on line " + opened
                        + " is never closed; is it cut short?");
            }
            parser.advance();
            while (parser.peekToken() != EdnParser.END) {
                skipOtherLine("inside the history, which is already closed");
            }
        } else {
            readEventsUntil(EdnParser.END);
        }
    }

    private boolean readEventsUntil(int closer) throws IOException {
        for (int c = parser.peekToken(); c != closer; c = parser.peekToken()) {
            if (c == EdnParser.END) {
                return false;
            }
            if (c == '{' || (c == '#' && recognises(parser.rest(START_CHARS)))) {
                if (!parser.skipDiscarded(0)) {
                    event(lines.number(), parser.value(0));
                }
            } else {
                skipOtherLine("a whole EDN map");
            }
        }
        return true;
    }

    private void skipOtherLine(String expected) throws HistoryFormatException {
        String rest = parser.rest(Integer.MAX_VALUE);
        // A line that starts with a keyword or a closing bracket is a stray piece of an event.
        if (!parser.isAtLineStart() || ":]})".indexOf(rest.charAt(0)) >= 0) {
            throw lines.error(Text.value(rest) + " is not " + expected + "; repair or remove it");
        }
        OtherLines.skip(lines, rest, expected);
        parser.dropLine();
    }

    private void event(int line, @Nullable Object value) throws HistoryFormatException {
        // A tag such as #jepsen.history.Op only labels the event.
        if (!((value instanceof Tagged tagged ? tagged.value() : value) instanceof Map<?, ?> map)) {
            throw Refusals.at(line, "an event must be a map");
        }
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        for (Map.Entry<?, ?> field : map.entrySet()) {
            if (!(field.getKey() instanceof Keyword name)) {
                throw Refusals.at(
                        line,
                        "the event has the key " + Text.value(field.getKey())
                                + ", which is not a keyword; is the file damaged?");
            }
            fields.put(name.name(), field.getValue());
        }
        events.add(Event.of(line, fields));
    }
}
