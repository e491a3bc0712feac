package dev.heddle.history.internal.files;

import dev.heddle.history.NoValue;
import dev.heddle.history.Operation;
import dev.heddle.history.Thrown;
import dev.heddle.history.internal.Text;
import dev.heddle.history.internal.Values;
import java.io.IOException;
import java.io.Writer;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Writes Heddle's JSON Lines. It uses no JSON library, so that recording adds nothing to a user's class path. */
public final class JsonLinesWriter {
    static final String FORMAT = "heddle-history";
    static final int VERSION = 1;

    /** Numbers the values that JSON cannot express, so that they are equal when read exactly if they were equal here. */
    private final Map<Object, Integer> identities = new HashMap<>();

    private final StringBuilder line = new StringBuilder();

    private JsonLinesWriter() {}

    public static void write(List<Operation> operations, Writer out) throws IOException {
        out.write("{\"format\":\"" + FORMAT + "\",\"version\":" + VERSION + ",\"calls\":" + operations.size() + "}\n");
        JsonLinesWriter writer = new JsonLinesWriter();
        for (Operation operation : operations) {
            out.write(writer.lineOf(operation));
        }
    }

    private String lineOf(Operation operation) {
        line.setLength(0);
        line.append("{\"thread\":").append(operation.thread()).append(",\"call\":");
        string(operation.call().operation());
        line.append(",\"args\":");
        value(Values.normalize(operation.call().arguments()));
        line.append(",\"start\":").append(operation.start());
        if (operation.isFinished()) {
            line.append(",\"end\":").append(operation.end());
            if (operation.result() == NoValue.INSTANCE) {
                line.append(",\"void\":true");
            } else if (operation.result() instanceof Thrown thrown) {
                line.append(",\"thrown\":");
                string(thrown.className());
            } else {
                line.append(",\"result\":");
                value(operation.result());
            }
        }
        return line.append("}\n").toString();
    }

    private void value(@Nullable Object value) {
        if (value == null
                || value instanceof Boolean
                || value instanceof Integer
                || value instanceof Long
                || value instanceof BigInteger
                || (value instanceof Double number && Double.isFinite(number))) {
            line.append(value);
        } else if (value instanceof String text) {
            string(text);
        } else if (value instanceof List<?> list) {
            array(list);
        } else if (value instanceof Set<?> set) {
            line.append("{\"set\":");
            array(set);
            line.append('}');
        } else if (value instanceof Map<?, ?> map) {
            line.append("{\"map\":");
            array(map.entrySet().stream()
                    .map(entry -> Arrays.asList(entry.getKey(), entry.getValue()))
                    .toList());
            line.append('}');
        } else {
            identities.putIfAbsent(value, identities.size());
            line.append("{\"id\":").append(identities.get(value)).append(",\"text\":");
            string(String.valueOf(value));
            line.append('}');
        }
    }

    private void array(Collection<?> elements) {
        String separator = "";
        line.append('[');
        for (Object element : elements) {
            line.append(separator);
            value(element);
            separator = ",";
        }
        line.append(']');
    }

    /** Escapes all but printable ASCII, so the text survives any encoding, even with a lone surrogate in it. */
    private void string(String text) {
        line.append('"');
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == '"' || c == '\\') {
                line.append('\\').append(c);
            } else if (c < ' ' || c > '~') {
                line.append(Text.unicodeEscape(c));
            } else {
                line.append(c);
            }
        }
        line.append('"');
    }
}
