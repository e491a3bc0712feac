package dev.heddle.history.internal.files;

import dev.heddle.history.Call;
import dev.heddle.history.HistoryFormatException;
import dev.heddle.history.NoValue;
import dev.heddle.history.Operation;
import dev.heddle.history.Thrown;
import dev.heddle.history.internal.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Heddle's JSON Lines: a header, then one call a line. */
final class JsonLinesReader {
    private static final Pattern START = Pattern.compile("\\s*+\\{\\s*+\"");
    private static final Pattern OWN_FIELD = Pattern.compile("\"(?:format|version|call)\"\\s*+:");
    private static final Pattern FOREIGN_FIELD = Pattern.compile("\"(?:process|message)\"\\s*+:");
    private static final List<String> FIELDS =
            List.of("thread", "call", "args", "start", "end", "result", "void", "thrown");
    private static final String HEADER =
            "{\"format\":\"" + JsonLinesWriter.FORMAT + "\",\"version\":" + JsonLinesWriter.VERSION + "}";

    private final Lines lines;
    private final Map<String, String> names = new HashMap<>();
    private final Map<Object, Opaque> opaques = new HashMap<>();

    private JsonLinesReader(Lines lines) {
        this.lines = lines;
    }

    static boolean recognises(String line) {
        return START.matcher(line).lookingAt()
                && OWN_FIELD.matcher(line).find()
                && !FOREIGN_FIELD.matcher(line).find();
    }

    static List<Operation> read(Lines lines, HeapRoom room) throws IOException {
        return new JsonLinesReader(lines).read(room);
    }

    private List<Operation> read(HeapRoom room) throws IOException {
        long promised = header(JsonParsing.object(lines, Objects.requireNonNull(lines.next())));
        List<Operation> operations = new ArrayList<>();
        try {
            for (String line = lines.next(); line != null; line = lines.next()) {
                if (line.stripLeading().startsWith("{")) {
                    Limits.requireRoom(operations.size() + 1, lines.number());
                    Operation operation = operation(JsonParsing.object(lines, line));
                    room.takeForCall(lines.number(), operation.call().arguments(), operation.result());
                    operations.add(operation);
                } else {
                    OtherLines.skip(lines, line, "a whole JSON object");
                }
            }
            if (promised >= 0 && promised != operations.size()) {
                throw lines.error("the header promises " + Text.count(promised, "call") + ", but the file has "
                        + operations.size() + "; is it cut short? After editing it, remove \"calls\" from the header");
            }
            return StartOrder.sort(operations);
        } catch (IllegalArgumentException e) {
            throw new HistoryFormatException(String.valueOf(e.getMessage()));
        }
    }

    /** Returns the number of calls that the header promises, or -1. */
    private long header(Map<String, @Nullable Object> fields) throws HistoryFormatException {
        if (!JsonLinesWriter.FORMAT.equals(fields.get("format"))) {
            throw lines.error("a JSON Lines history must start with " + HEADER);
        }
        long version = integer(fields, "version");
        if (version != JsonLinesWriter.VERSION) {
            throw lines.error("the file is of version " + version + ", but this Heddle reads version "
                    + JsonLinesWriter.VERSION + "; use the Heddle that wrote it");
        }
        long calls = fields.containsKey("calls") ? integer(fields, "calls") : -1;
        Limits.requireRoom(calls, lines.number());
        return calls;
    }

    private Operation operation(Map<String, @Nullable Object> fields) throws HistoryFormatException {
        for (String name : fields.keySet()) {
            if (!FIELDS.contains(name)) {
                throw lines.error(
                        "a call has no field " + Text.value(name) + "; its fields are " + String.join(", ", FIELDS));
            }
        }
        if (!(fields.get("thread") instanceof Integer thread)) {
            throw wrong("thread", "a 32-bit integer");
        }
        if (!(fields.get("call") instanceof String name)) {
            throw wrong("call", "the operation's name");
        }
        if (!(fields.getOrDefault("args", List.of()) instanceof List<?> arguments)) {
            throw wrong("args", "an array");
        }
        long start = integer(fields, "start");
        long end = fields.get("end") == null ? Operation.NEVER : integer(fields, "end");
        if (end < start) {
            throw wrong("end", "no less than \"start\"");
        }
        Call call = new Call(names.computeIfAbsent(name, same -> same), decodeEach(arguments));
        return new Operation(thread, call, result(fields, end != Operation.NEVER), start, end, lines.number());
    }

    private @Nullable Object result(Map<String, @Nullable Object> fields, boolean finished)
            throws HistoryFormatException {
        int given = (fields.containsKey("result") ? 1 : 0)
                + (fields.containsKey("void") ? 1 : 0)
                + (fields.containsKey("thrown") ? 1 : 0);
        if (given != (finished ? 1 : 0)) {
            throw lines.error(
                    "a call with an \"end\" needs exactly one of \"result\", \"void\" and \"thrown\", and a call without needs none");
        }
        if (fields.containsKey("thrown")) {
            if (fields.get("thrown") instanceof String className) {
                return new Thrown(className);
            }
            throw wrong("thrown", "the exception's class name");
        }
        if (fields.containsKey("void") && !(fields.get("void") instanceof Boolean flag && flag)) {
            throw wrong("void", "true");
        }
        return fields.containsKey("result") ? decode(fields.get("result")) : NoValue.INSTANCE;
    }

    private @Nullable Object decode(@Nullable Object json) throws HistoryFormatException {
        if (json instanceof List<?> list) {
            return decodeEach(list);
        }
        if (!(json instanceof Map<?, ?> object)) {
            return json;
        }
        if (object.size() == 1 && object.get("set") instanceof List<?> elements) {
            return new LinkedHashSet<>(decodeEach(elements));
        }
        if (object.size() == 1 && object.get("map") instanceof List<?> entries) {
            Map<@Nullable Object, @Nullable Object> map = new LinkedHashMap<>();
            for (Object entry : entries) {
                if (!(entry instanceof List<?> pair) || pair.size() != 2) {
                    throw wrong("map", "an array of [key, value] pairs");
                }
                Object key = decode(pair.get(0));
                if (map.containsKey(key)) {
                    throw lines.error("the map has the key " + Text.value(key) + " twice");
                }
                map.put(key, decode(pair.get(1)));
            }
            return map;
        }
        if (object.size() == 2 && object.get("id") instanceof Integer id && object.get("text") instanceof String text) {
            return opaques.computeIfAbsent(id, unused -> new Opaque(id, text));
        }
        throw lines.error(
                "an object used as a value must be {\"set\":[...]}, {\"map\":[[key,value],...]} or {\"id\":N,\"text\":\"...\"}");
    }

    private List<@Nullable Object> decodeEach(List<?> elements) throws HistoryFormatException {
        List<@Nullable Object> values = new ArrayList<>(elements.size());
        for (Object element : elements) {
            values.add(decode(element));
        }
        return values;
    }

    private long integer(Map<String, @Nullable Object> fields, String name) throws HistoryFormatException {
        Object value = fields.get(name);
        if (value instanceof Integer || value instanceof Long) {
            return ((Number) value).longValue();
        }
        throw wrong(name, "a 64-bit integer");
    }

    private HistoryFormatException wrong(String field, String expected) {
        return lines.error("\"" + field + "\" must be " + expected);
    }
}
