package dev.heddle.history.internal.files;

import dev.heddle.history.HistoryFormatException;
import java.io.IOException;
import java.util.regex.Pattern;

/** Jepsen's text: {@code jepsen.log}, its console, and {@code history.txt}, whose lines have no logger's prefix. */
final class JepsenLogReader {
    private static final Pattern PREAMBLE = Pattern.compile("(?:Running test|Test options):\\h*+$");
    private static final Pattern ANALYSIS = Pattern.compile("jepsen\\.core(?:\\h++-|:)?+\\h++(?:Run complete|Analy)");
    private static final Pattern EVENT_LOGGER = Pattern.compile("jepsen\\.(?:util|print)(?:\\h++-|:)?+\\h*+(?::|$)");
    private static final String EXPECTED = "of the form \"PROCESS TYPE FUNCTION VALUE\"";

    private final Lines lines;
    private final JepsenEvents events;
    /** What stood before the latest event on its line. */
    private String prefix = "";

    private boolean hasEvents;
    private boolean followsEvent;
    /** The line on which the run ended or the next began, or 0. */
    private int endOfRun;

    private JepsenLogReader(Lines lines, JepsenEvents events) {
        this.lines = lines;
        this.events = events;
    }

    static boolean recognises(String line) {
        return LogLine.eventOffset(line) >= 0 || PREAMBLE.matcher(line).find();
    }

    static void read(Lines lines, JepsenEvents events) throws IOException {
        JepsenLogReader reader = new JepsenLogReader(lines, events);
        for (String line = lines.next(); line != null; line = lines.next()) {
            int offset = LogLine.eventOffset(line);
            if (offset >= 0) {
                reader.event(line, offset);
            } else if (!line.isBlank()) {
                reader.otherLine(line);
            }
        }
        if (!reader.hasEvents) {
            throw new HistoryFormatException(
                    "no line is an event; if the test logs none, check the history.edn beside this log");
        }
    }

    private void event(String line, int offset) throws IOException {
        String before = line.substring(0, offset);
        if (endOfRun > 0 && before.isBlank() && !prefix.isBlank()) {
            // Jepsen's own verdict quotes events that the log already has.
            lines.skip();
            return;
        }
        if (endOfRun > 0) {
            throw lines.error("this event follows the end of a run on line " + endOfRun
                    + "; give each run a file of its own, as its jepsen.log is");
        }
        prefix = before;
        followsEvent = true;
        hasEvents = true;
        LogLine.read(lines, line, offset, events);
    }

    private void otherLine(String line) throws HistoryFormatException {
        if (!lines.isTerminated() && prefix.startsWith(line)) {
            throw lines.error("the file ends in the middle of a line; is it cut short?");
        }
        // Messages of several lines, such as the test map, quote events as maps. One of its own is from another file.
        boolean isMap = followsEvent && EdnReader.recognises(line) && OtherLines.looksLikeEvent(line);
        boolean continuesMessage = !followsEvent && line.startsWith(" ") && !prefix.startsWith(" ");
        if (endOfRun == 0
                && !continuesMessage
                && (isMap
                        || LogLine.hasRemains(line)
                        || LogLine.hasRemains(afterLogger(line))
                        || EVENT_LOGGER.matcher(line).find())) {
            throw OtherLines.notAnEvent(lines, line, EXPECTED);
        }
        boolean endsRun =
                ANALYSIS.matcher(line).find() || PREAMBLE.matcher(line).find();
        if (endsRun && endOfRun == 0 && !events.isEmpty()) {
            endOfRun = lines.number();
        }
        followsEvent = false;
        lines.skip();
    }

    /** The message of a line that comes from the logger of the events, or else "". */
    private String afterLogger(String line) {
        int from = prefix.length();
        // The time and the worker's number differ from line to line.
        while (from > 0 && !Character.isDigit(prefix.charAt(from - 1))) {
            from--;
        }
        int at = line.indexOf(prefix.substring(from));
        return at < 0 ? "" : line.substring(at + prefix.length() - from);
    }
}
