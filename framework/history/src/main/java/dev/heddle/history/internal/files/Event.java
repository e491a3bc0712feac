package dev.heddle.history.internal.files;

import dev.heddle.history.HistoryFormatException;
import dev.heddle.history.internal.Refusals;
import dev.heddle.history.internal.binding.Exchange.Absent;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One of Jepsen's events, in whichever format.
 *
 * @param key null if the event has none
 * @param value an {@link Absent} if the event has none
 * @param index the event's own statement of its place in the history, or null
 */
record Event(
        int line,
        @Nullable Object process,
        @Nullable Object type,
        @Nullable Object function,
        @Nullable Object key,
        @Nullable Object value,
        @Nullable Object index) {
    private static final List<String> REQUIRED = List.of("process", "type", "f");
    private static final Set<String> STANDARD = Set.of("process", "type", "f", "key", "time", "index", "error");
    /** Other checkers' places for arguments and results. To pass over one would leave its content unchecked. */
    private static final List<String> MISPLACED =
            List.of("args", "arguments", "input", "result", "ret", "return", "output");

    /** Takes the fields by their names, which have no colon. */
    static Event of(int line, Map<String, @Nullable Object> fields) throws HistoryFormatException {
        for (String field : REQUIRED) {
            if (!fields.containsKey(field)) {
                throw Refusals.at(line, "the event has no :" + field + "; each needs :process, :type and :f");
            }
        }
        Event event = new Event(
                line,
                fields.get("process"),
                fields.get("type"),
                fields.get("f"),
                fields.get("key"),
                fields.containsKey("value") ? fields.get("value") : absent(fields.keySet()),
                fields.get("index"));
        for (String field : MISPLACED) {
            if (fields.get(field) != null && !isNemesis(event.process())) {
                throw event.error("the event has the field :" + field
                        + ", but arguments and results are read from :value alone; move it there, or remove it");
            }
        }
        return event;
    }

    private static Absent absent(Set<String> fields) {
        for (String field : fields) {
            if (!STANDARD.contains(field)) {
                return new Absent(":" + field);
            }
        }
        return Absent.PLAINLY;
    }

    /** The name that a keyword or, as JSON has it, a string stands for. Null for any other value. */
    static @Nullable String nameOf(@Nullable Object value) {
        if (value instanceof String text) {
            return text.startsWith(":") ? text.substring(1) : text;
        }
        return value instanceof Keyword keyword ? keyword.name() : null;
    }

    static boolean isNemesis(@Nullable Object process) {
        return "nemesis".equals(process instanceof Opaque symbol ? symbol.text() : nameOf(process));
    }

    HistoryFormatException error(String cause) {
        return Refusals.at(line, cause);
    }
}
