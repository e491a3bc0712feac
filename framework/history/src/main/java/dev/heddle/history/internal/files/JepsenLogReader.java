package dev.heddle.history.internal.files;

import dev.heddle.history.HistoryFormatException;
import dev.heddle.history.Operation;
import dev.heddle.history.internal.Text;
import java.io.IOException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Jepsen's text log: a logger's prefix, then process, type, function and value. */
final class JepsenLogReader {
    private static final Pattern LOGGER = Pattern.compile("jepsen\\.util(?:\\h++-|:)\\h*+");
    private static final Pattern EVENT_START = Pattern.compile("\\d++(?:\\h++:|\\h*+$)|:|$");
    private static final Pattern ANALYSIS = Pattern.compile("jepsen\\.core(?:\\h++-|:)\\h++(?:Run complete|Analy)");
    private static final String EXPECTED = "of the form \"jepsen.util - PROCESS TYPE FUNCTION VALUE\"";

    private JepsenLogReader() {}

    static boolean recognises(String line) {
        return eventOffset(line) >= 0;
    }

    private static int eventOffset(String line) {
        Matcher logger = LOGGER.matcher(line);
        return logger.find()
                        && EVENT_START
                                .matcher(line)
                                .region(logger.end(), line.length())
                                .lookingAt()
                ? logger.end()
                : -1;
    }

    static List<Operation> read(Lines lines) throws IOException {
        JepsenEvents events = new JepsenEvents();
        String prefix = "";
        boolean inAnalysis = false;
        for (String line = lines.next(); line != null; line = lines.next()) {
            int offset = eventOffset(line);
            if (offset >= 0) {
                prefix = line.substring(0, offset);
                inAnalysis = false;
                if (OtherLines.looksLikeEvent(prefix)) {
                    throw joined(lines);
                }
                readEvent(lines, line.substring(offset), events);
            } else if (!lines.isTerminated() && !line.isBlank() && prefix.startsWith(line)) {
                throw lines.error("the file ends in the middle of a line; is it cut short?");
            } else if (inAnalysis && !LOGGER.matcher(line).find()) {
                // Jepsen's own verdict quotes events that the log already has.
                lines.skip();
            } else {
                inAnalysis = inAnalysis || ANALYSIS.matcher(line).find();
                OtherLines.skip(lines, line, EXPECTED);
            }
        }
        return events.finish();
    }

    private static void readEvent(Lines lines, String text, JepsenEvents events) throws IOException {
        if (LOGGER.matcher(text).find()) {
            throw joined(lines);
        }
        EdnParser parser = EdnParser.ofText(lines, text);
        Object process = field(lines, parser, "process");
        // The nemesis logs free text, which need not be EDN.
        if (JepsenEvents.NEMESIS.equals(process)) {
            return;
        }
        Object type = field(lines, parser, "type");
        Object function = field(lines, parser, "function");
        Object value = field(lines, parser, "value");
        if (value instanceof Opaque) {
            throw lines.error("the value " + Text.value(value)
                    + " is not nil, a number, a string, a keyword or a collection; is the line cut short?");
        }
        // Only a call that went wrong has a fifth column, its error.
        boolean mayHaveError = type instanceof Keyword keyword
                && (keyword.name().equals("fail") || keyword.name().equals("info"));
        if (!mayHaveError && parser.peekToken() != EdnParser.END) {
            throw lines.error(
                    Text.value(parser.rest(Integer.MAX_VALUE)) + " follows the event's value; repair the line");
        }
        events.add(new JepsenEvents.Event(lines.number(), process, type, function, null, value));
    }

    private static @Nullable Object field(Lines lines, EdnParser parser, String name) throws IOException {
        if (parser.peekToken() == EdnParser.END) {
            throw lines.error("the event has no " + name + "; is the line cut short?");
        }
        return parser.value(0);
    }

    private static HistoryFormatException joined(Lines lines) {
        return lines.error("the line holds more than one event; put each on a line of its own");
    }
}
