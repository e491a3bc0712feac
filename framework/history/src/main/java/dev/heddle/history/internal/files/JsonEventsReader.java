package dev.heddle.history.internal.files;

import dev.heddle.history.internal.Refusals;
import java.io.IOException;
import java.io.Reader;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Jepsen's events as JSON objects, in one array or one after another; also the records of its JSON log. */
final class JsonEventsReader {
    private static final Pattern JSON = Pattern.compile("\\s*+(?:[{}\\],\"]|\\[\\s*+(?:[{\\]]|$))");

    private final Lines lines;
    private final JepsenEvents events;
    private final Characters characters = new Characters();
    private boolean isInEvent;
    private boolean hasEvents;

    private JsonEventsReader(Lines lines, JepsenEvents events) {
        this.lines = lines;
        this.events = events;
    }

    static void read(Lines lines, JepsenEvents events) throws IOException {
        new JsonEventsReader(lines, events).read();
    }

    private void read() throws IOException {
        JsonParsing.objects(lines, characters, fields -> {
            int line = lines.number();
            isInEvent = true;
            object(line, fields.read());
            isInEvent = false;
        });
        if (!hasEvents) {
            throw lines.error("no line is an event; each needs \"process\", \"type\" and \"f\"");
        }
    }

    private void object(int line, Map<String, @Nullable Object> fields) throws IOException {
        if (JsonLinesWriter.FORMAT.equals(fields.get("format"))) {
            throw Refusals.at(line, "Heddle's JSON Lines has one object a line, with no array around them");
        }
        if (!fields.containsKey("logger_name") || !(fields.get("message") instanceof String message)) {
            hasEvents = true;
            events.add(Event.of(line, fields));
        } else if (LogLine.eventOffset(message) == 0) {
            hasEvents = true;
            LogLine.read(lines, message, 0, events);
        } else if (LogLine.hasRemains(message.lines().findFirst().orElse(""))) {
            throw OtherLines.notAnEvent(lines, message, "of the form \"PROCESS TYPE FUNCTION VALUE\"");
        } else {
            lines.skip();
        }
    }

    /** Hands out no more than a line at a time, so that the current line is the one that the parser has reached. */
    private final class Characters extends Reader {
        private String line = "";
        private int position;

        @Override
        public int read(char[] buffer, int offset, int length) throws IOException {
            while (position == line.length()) {
                String next = lines.next();
                if (next == null) {
                    return -1;
                }
                if (isInEvent || JSON.matcher(next).lookingAt()) {
                    line = next + "\n";
                    position = 0;
                } else {
                    OtherLines.skip(lines, next, "a whole JSON object");
                }
            }
            int count = Math.min(length, line.length() - position);
            line.getChars(position, position + count, buffer, offset);
            position += count;
            return count;
        }

        @Override
        public void close() {}
    }
}
