package dev.heddle.history.internal.files;

import dev.heddle.history.HistoryFormatException;
import dev.heddle.history.Operation;
import dev.heddle.history.internal.Text;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Jepsen EDN: maps in one vector, in one list, or bare. */
final class EdnReader {
    private static final Keyword PROCESS = new Keyword("process");
    private static final Keyword TYPE = new Keyword("type");
    private static final Keyword FUNCTION = new Keyword("f");
    private static final Keyword KEY = new Keyword("key");
    private static final Keyword VALUE = new Keyword("value");

    /** Tells the start of EDN from that of a log line such as "[main] INFO". */
    private static final Pattern START =
            Pattern.compile("[\\s,]*+(?:[\\[(][\\s,]*+(?:[;\\])]|$)|[\\[(]?[\\s,]*+(?:\\{|#_|#[\\w./-]++\\s*+\\{))");

    private static final int START_CHARS = 200;

    private final Lines lines;
    private final EdnParser parser;
    private final JepsenEvents events = new JepsenEvents();

    private EdnReader(Lines lines) {
        this.lines = lines;
        this.parser = EdnParser.ofFile(lines);
    }

    static boolean recognises(String line) {
        return START.matcher(line).lookingAt();
    }

    static List<Operation> read(Lines lines) throws IOException {
        return new EdnReader(lines).read();
    }

    private List<Operation> read() throws IOException {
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
        return events.finish();
    }

    private boolean readEventsUntil(int closer) throws IOException {
        for (int c = parser.peekToken(); c != closer; c = parser.peekToken()) {
            if (c == EdnParser.END) {
                return false;
            }
            if (c == '{' || (c == '#' && recognises(parser.rest(START_CHARS)))) {
                if (JsonLinesReader.recognises(parser.rest(START_CHARS))) {
                    throw lines.error(
                            "this is JSON, not EDN; a JSON history has one object a line, with no array around them");
                }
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
        if (!(value instanceof Map<?, ?> map)) {
            throw Lines.error(line, "an event must be a map");
        }
        for (Keyword field : List.of(PROCESS, TYPE, FUNCTION)) {
            if (!map.containsKey(field)) {
                throw Lines.error(line, "the event has no " + field + "; each needs :process, :type and :f");
            }
        }
        for (Object field : map.keySet()) {
            if (!(field instanceof Keyword)) {
                throw Lines.error(
                        line,
                        "the event has the key " + Text.value(field)
                                + ", which is not a keyword; is the file damaged?");
            }
        }
        events.add(new JepsenEvents.Event(
                line, map.get(PROCESS), map.get(TYPE), map.get(FUNCTION), map.get(KEY), map.get(VALUE)));
    }
}
