package dev.heddle.history.internal.files;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.io.JsonEOFException;
import dev.heddle.history.HistoryFormatException;
import dev.heddle.history.internal.Text;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns JSON into maps, lists and scalars. It is the only class that needs Jackson. */
final class JsonParsing {
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNumberLength(Limits.NUMBER_CHARS)
                    .maxStringLength(Limits.LINE_CHARS)
                    .build())
            .build();

    /** An object whose opening brace has been read. */
    interface Opened {
        Map<String, @Nullable Object> read() throws IOException;
    }

    interface Visitor {
        void visit(Opened object) throws IOException;
    }

    private final Lines lines;
    private final JsonParser parser;
    /** False for Heddle's own files, whose fractions are doubles. */
    private final boolean keepsExactFractions;

    private JsonParsing(Lines lines, JsonParser parser, boolean keepsExactFractions) {
        this.lines = lines;
        this.parser = parser;
        this.keepsExactFractions = keepsExactFractions;
    }

    /** Visits the objects of a text, which stand in one array or one after another. */
    static void objects(Lines lines, Reader text, Visitor visitor) throws IOException {
        try (JsonParser parser = JSON.createParser(text)) {
            JsonParsing parsing = new JsonParsing(lines, parser, true);
            JsonToken token = parser.nextToken();
            boolean isArray = token == JsonToken.START_ARRAY;
            for (token = isArray ? parser.nextToken() : token;
                    token == JsonToken.START_OBJECT;
                    token = parser.nextToken()) {
                visitor.visit(() -> parsing.fields(0));
            }
            if (token != (isArray ? JsonToken.END_ARRAY : null)) {
                throw lines.error("an event must be a JSON object");
            }
            if (parser.nextToken() != null) {
                throw lines.error("this follows the array of events, which is already closed; repair or remove it");
            }
        } catch (JsonProcessingException e) {
            throw e instanceof JsonEOFException || e.getOriginalMessage().contains("end-of-input")
                    ? lines.error("the file ends inside a JSON value; is it cut short?")
                    : invalid(lines, e);
        }
    }

    private static HistoryFormatException invalid(Lines lines, JsonProcessingException e) {
        // Jackson's advice to enable a parser feature is of no use to whoever reads this.
        String cause = e.getOriginalMessage().replaceFirst(": enable `.*", "");
        return lines.error("the line is not valid JSON: " + Text.line(cause));
    }

    /** @param line text that starts with an opening brace */
    static Map<String, @Nullable Object> object(Lines lines, String line) throws IOException {
        try (JsonParser parser = JSON.createParser(line)) {
            parser.nextToken();
            Map<String, @Nullable Object> fields = new JsonParsing(lines, parser, false).fields(0);
            if (parser.nextToken() != null) {
                throw lines.error("the line holds more than one JSON value; put each call on a line of its own");
            }
            return fields;
        } catch (JsonEOFException e) {
            throw lines.error("the line ends inside a JSON object; is it cut short? Each call must be on one line");
        } catch (JsonProcessingException e) {
            throw invalid(lines, e);
        }
    }

    private Map<String, @Nullable Object> fields(int depth) throws IOException {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        while (parser.nextToken() != JsonToken.END_OBJECT) {
            String name = parser.currentName();
            parser.nextToken();
            fields.put(name, value(depth + 1));
        }
        return fields;
    }

    private @Nullable Object value(int depth) throws IOException {
        Limits.requireDepth(depth, lines);
        return switch (parser.currentToken()) {
            case START_OBJECT -> fields(depth);
            case START_ARRAY -> {
                List<@Nullable Object> elements = new ArrayList<>();
                while (parser.nextToken() != JsonToken.END_ARRAY) {
                    elements.add(value(depth + 1));
                }
                yield elements;
            }
            case VALUE_STRING -> parser.getText();
            case VALUE_NUMBER_INT -> parser.getNumberValue();
            case VALUE_NUMBER_FLOAT ->
                keepsExactFractions
                        ? Numbers.ofJsonFraction(parser.getText(), lines)
                        : (Object) parser.getDoubleValue();
            case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
            default -> null;
        };
    }
}
