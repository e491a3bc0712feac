package dev.heddle.history.internal.files;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.io.JsonEOFException;
import dev.heddle.history.internal.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns a line of JSON into maps, lists and scalars. It is the only class that needs Jackson. */
final class JsonParsing {
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNumberLength(Limits.NUMBER_CHARS)
                    .maxStringLength(Limits.LINE_CHARS)
                    .build())
            .build();

    private JsonParsing() {}

    /** @param line text that starts with an opening brace */
    static Map<String, @Nullable Object> object(Lines lines, String line) throws IOException {
        try (JsonParser parser = JSON.createParser(line)) {
            parser.nextToken();
            Map<String, @Nullable Object> fields = fields(lines, parser, 0);
            if (parser.nextToken() != null) {
                throw lines.error("the line holds more than one JSON value; put each call on a line of its own");
            }
            return fields;
        } catch (JsonEOFException e) {
            throw lines.error("the line ends inside a JSON object; is it cut short? Each call must be on one line");
        } catch (JsonProcessingException e) {
            // Jackson's advice to enable a parser feature is of no use to whoever reads this.
            String cause = e.getOriginalMessage().replaceFirst(": enable `.*", "");
            throw lines.error("the line is not valid JSON: " + Text.line(cause));
        }
    }

    private static Map<String, @Nullable Object> fields(Lines lines, JsonParser parser, int depth) throws IOException {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        while (parser.nextToken() != JsonToken.END_OBJECT) {
            String name = parser.currentName();
            parser.nextToken();
            fields.put(name, value(lines, parser, depth + 1));
        }
        return fields;
    }

    private static @Nullable Object value(Lines lines, JsonParser parser, int depth) throws IOException {
        Limits.requireDepth(depth, lines);
        return switch (parser.currentToken()) {
            case START_OBJECT -> fields(lines, parser, depth);
            case START_ARRAY -> {
                List<@Nullable Object> elements = new ArrayList<>();
                while (parser.nextToken() != JsonToken.END_ARRAY) {
                    elements.add(value(lines, parser, depth + 1));
                }
                yield elements;
            }
            case VALUE_STRING -> parser.getText();
            case VALUE_NUMBER_INT -> parser.getNumberValue();
            case VALUE_NUMBER_FLOAT -> parser.getDoubleValue();
            case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
            default -> null;
        };
    }
}
