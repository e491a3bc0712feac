package dev.heddle.history.internal.files;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The ways in which tools write Jepsen's events. The templates take process, type, function and value. */
enum Dialect {
    EDN("", "{:index 7, :process %s, :type :%s, :f :%s, :value %s}", "\n", "\n"),
    EDN_VECTOR("[", "#jepsen.history.Op{:type :%2$s,\n  :value %4$s,\n  :f :%3$s,\n  :process %1$s}", "\n ", "]\n"),
    HISTORY_TXT("", "%s\t:%s\t:%s\t%s", "\n", "\n"),
    OLD_LOG("", "INFO  jepsen.util - %s :%s :%s %s", "\n", "\n"),
    CONSOLE("", "INFO [2025-03-04 10:00:00,000] jepsen worker 0 - jepsen.util %s\t:%s\t:%s\t%s", "\n", "\n"),
    JEPSEN_LOG(
            "2025-03-04 10:00:00,000{GMT}\tINFO\t[runner] jepsen.core: Running test:\n{:name \"a\"\n :rate 5}\n\n",
            "2025-03-04 10:00:00,000{GMT}\tINFO\t[jepsen worker 0] jepsen.print: %s\t:%s\t:%s\t%s",
            "\n",
            "\n"),
    JSON_LOG("", "{\"logger_name\":\"jepsen.print\",\"message\":\"%s\\t:%s\\t:%s\\t%s\"}", "\n", "\n"),
    JSON_ARRAY("[", "{\"process\":%s,\"type\":\"%s\",\"f\":\"%s\",\"value\":%s}", ",", "]"),
    JSON_BARE("", "{\"value\": %4$s, \"f\": \"%3$s\", \"type\": \"%2$s\", \"process\": %1$s}", "\n", "\n"),
    JSON_PRETTY(
            "[\n",
            "  {\n    \"process\": %s,\n    \"type\": \"%s\",\n    \"f\": \"%s\",\n    \"value\": %s\n  }",
            ",\n",
            "\n]\n");

    /** Stands on both sides of each value, so that a test can tell the values from the syntax. */
    static final char MARK = '|';

    record Entry(
            int process,
            String type,
            String function,
            @Nullable Object value) {}

    private final String head;
    private final String template;
    private final String separator;
    private final String tail;

    Dialect(String head, String template, String separator, String tail) {
        this.head = head;
        this.template = template;
        this.separator = separator;
        this.tail = tail;
    }

    String write(List<Entry> entries) {
        return writeMarked(entries).replace(String.valueOf(MARK), "");
    }

    String writeMarked(List<Entry> entries) {
        List<String> events = new ArrayList<>();
        for (Entry entry : entries) {
            events.add(template.formatted(
                    entry.process(), entry.type(), entry.function(), MARK + value(entry.value()) + MARK));
        }
        return head + String.join(separator, events) + tail;
    }

    private String value(@Nullable Object value) {
        boolean isJson = this == JSON_ARRAY || this == JSON_BARE || this == JSON_PRETTY;
        if (value instanceof Collection<?> elements) {
            return elements.stream().map(this::value).collect(Collectors.joining(isJson ? "," : " ", "[", "]"));
        }
        String quote = this == JSON_LOG ? "\\\"" : "\"";
        return value instanceof String
                ? quote + value + quote
                : value == null && !isJson ? "nil" : String.valueOf(value);
    }
}
