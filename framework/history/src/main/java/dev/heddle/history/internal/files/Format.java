package dev.heddle.history.internal.files;

import dev.heddle.history.HistoryFormatException;
import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The formats of history files, and how the start of a file tells them apart. */
enum Format {
    EMPTY("empty"),
    EDN("edn"),
    LOG("jepsen-log"),
    JSON_EVENTS("jepsen-json"),
    JSON_LINES("json-lines");

    private static final String ALL = "Jepsen's events as EDN, JSON or a log, or Heddle's JSON Lines";
    private static final Pattern OPENING = Pattern.compile("[\\s\\[]*+\\{\\s*+");
    private static final Pattern JSON_OBJECT = Pattern.compile(OPENING + "\"");
    private static final Pattern BRACKETS = Pattern.compile("[\\s\\[\\](){]++(?:;.*+)?");
    private static final int MOST_LINES_AHEAD = 100;

    final String label;

    Format(String label) {
        this.label = label;
    }

    /** Passes over the lines before the first that decides, and leaves that one to be read next. */
    static Format of(Lines lines) throws IOException {
        boolean commented = false;
        for (String line = lines.peek(0); line != null; line = lines.peek(0)) {
            boolean isComment = line.stripLeading().startsWith(";");
            if (!isComment && JsonLinesReader.recognises(line)) {
                return JSON_LINES;
            }
            if (!isComment && opensHistory(line, lines.skipped() > 0)) {
                return opensJson(lines) ? JSON_EVENTS : EDN;
            }
            if (!isComment && JepsenLogReader.recognises(line)) {
                return LOG;
            }
            lines.next();
            commented |= isComment;
            if (!isComment) {
                OtherLines.skip(lines, line, ALL);
            }
        }
        if (commented || lines.skipped() > 0) {
            throw new HistoryFormatException("no line is an event; a history must be " + ALL);
        }
        return EMPTY;
    }

    /** A map after a log's lines may be part of a message, so there it has to look like an event. */
    private static boolean opensHistory(String line, boolean afterOtherLines) {
        return EdnReader.recognises(line)
                && (!afterOtherLines
                        || BRACKETS.matcher(line).matches()
                        || JSON_OBJECT.matcher(line).lookingAt()
                        || OtherLines.mentionsEventField(line));
    }

    /** Whether the first map starts with a quoted name, which may be some lines further on. */
    private static boolean opensJson(Lines lines) throws IOException {
        boolean isOpen = false;
        for (int i = 0; i < MOST_LINES_AHEAD; i++) {
            String line = lines.peek(i);
            if (line == null) {
                break;
            }
            Matcher opening = OPENING.matcher(line);
            if (isOpen && !line.isBlank()) {
                return line.stripLeading().startsWith("\"");
            } else if (opening.lookingAt()) {
                if (opening.end() < line.length()) {
                    return line.charAt(opening.end()) == '"';
                }
                isOpen = true;
            }
        }
        return false;
    }
}
