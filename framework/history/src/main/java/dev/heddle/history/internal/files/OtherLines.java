package dev.heddle.history.internal.files;

import dev.heddle.history.HistoryFormatException;
import dev.heddle.history.internal.Text;
import java.util.regex.Pattern;

/** Decides which lines may be passed over as some other log's output. */
final class OtherLines {
    private static final Pattern EVENT = Pattern.compile(
            ":(?:invoke|ok|fail|info)\\s++:\\w|\\d\\s++:(?:invoke|ok|fail|info)\\b|:type[\\s,]++:(?:invoke|ok|fail|info)\\b"
                    + "|:process[\\s,]++\\d|:f\\s++:\\w|\"(?:call|process|args|result|logger_name)\"\\s*+:",
            Pattern.CASE_INSENSITIVE);

    private static final Pattern FIELD = Pattern.compile(":(?:process|type|f|value|key|index|time)(?![\\w?-])");

    private OtherLines() {}

    static boolean looksLikeEvent(String line) {
        return EVENT.matcher(line).find();
    }

    static boolean mentionsEventField(String line) {
        return FIELD.matcher(line).find();
    }

    static HistoryFormatException notAnEvent(Lines lines, String line, String expected) {
        return lines.error(Text.value(line.strip()) + " looks like an event, but is not " + expected
                + "; repair or remove the line");
    }

    /** Passes over a line that the reader of a format does not recognise, unless it looks like an event. */
    static void skip(Lines lines, String line, String expected) throws HistoryFormatException {
        if (looksLikeEvent(line) || LogLine.hasRemains(line)) {
            throw notAnEvent(lines, line, expected);
        }
        if (!line.isBlank()) {
            lines.skip();
        }
    }
}
