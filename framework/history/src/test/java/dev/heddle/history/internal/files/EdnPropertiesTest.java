package dev.heddle.history.internal.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.heddle.history.HistoryFormatException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EdnPropertiesTest {
    private static final List<String> GAPS = List.of(" ", ", ", "\t", "\n", " ; ]\"\n", " #_[1 \"]\"] ", " ^:meta ");
    private static final String CHARACTERS = "a :;#{]\"\\\n\té\u2028";

    private final Random random = new Random(1);

    @Test
    void whatIsWrittenReadsBackTheSame() throws IOException {
        for (int i = 0; i < 3_000; i++) {
            Object value = value(3);
            String text = write(value);
            assertThat(parse(text)).as("%s", text).isEqualTo(value);
        }
    }

    @Test
    void aVectorIsRefusedWhereverItIsCut() {
        for (int i = 0; i < 3_000; i++) {
            String text = "[" + write(value(3)) + "]";
            String cut = text.substring(0, random.nextInt(text.length()));
            assertThatThrownBy(() -> parse(cut), "%s", cut).isInstanceOf(HistoryFormatException.class);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0.10000000000000000001M | 0.1M             | false
            1.50M                   | 1.5M             | true
            1E2M                    | 100M             | true
            1.5M                    | 1.5              | false
            1                       | 1.0              | false
            1N                      | 1                | true
            0x10                    | 16               | true
            2/4                     | 1/2              | true
            4/2                     | 2                | true
            -0.0                    | 0.0              | true
            9007199254740993        | 9007199254740992 | false
            [#a.Open{:id 1}]        | [#a.Shut{:id 1}] | false
            [#a.Open{:id 1}]        | [{:id 1}]        | false
            [#:a{:id 1}]            | [{:a/id 1}]      | true
            [#:a{:id 1}]            | [{:id 1}]        | false
            [#"a\\d"]               | ["a\\\\d"]       | false
            [#uuid "AB"]            | [#uuid "ab"]     | true
            [#uuid "ab"]            | ["ab"]           | false
            [#inst "2025-03-04T10:00:00Z"] | [#inst "2025-03-04T11:00:00.000+01:00"] | true
            [##Inf]                 | [##-Inf]         | false
            [:a]                    | ["a"]            | false
            [a]                     | ["a"]            | false
            [1 2]                   | (1 2)            | true
            """)
    void valuesAreEqualAsInClojure(String one, String other, boolean areEqual) throws IOException {
        assertThat(Objects.equals(parse(one), parse(other))).isEqualTo(areEqual);
    }

    private static @Nullable Object parse(String text) throws IOException {
        Lines lines = new Lines(new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)));
        return EdnParser.ofFile(lines).value(0);
    }

    private @Nullable Object value(int depth) {
        List<@Nullable Object> elements = new ArrayList<>();
        for (int i = depth == 0 ? 0 : random.nextInt(4); i > 0; i--) {
            elements.add(value(depth - 1));
        }
        return switch (random.nextInt(depth == 0 ? 9 : 16)) {
            case 0 -> null;
            case 1 -> random.nextBoolean();
            case 2 -> random.nextInt();
            case 3 -> random.nextLong() | 1L << 40;
            case 4 -> BigInteger.ONE.shiftLeft(70).add(BigInteger.valueOf(random.nextInt()));
            case 5 -> random.nextGaussian() * Math.pow(10, random.nextInt(40) - 20);
            case 6 ->
                new BigDecimal(
                        new BigInteger(90, random)
                                .setBit(0)
                                .multiply(BigInteger.TEN)
                                .add(BigInteger.ONE),
                        20);
            case 7 -> new Keyword("a.b/c-" + random.nextInt(9) + "?");
            case 8 -> text();
            case 9, 10 -> new HashSet<>(elements);
            case 11 -> new Tagged("shop.Order" + random.nextInt(2), elements);
            case 12, 13 -> {
                Map<@Nullable Object, @Nullable Object> map = new HashMap<>();
                elements.forEach(key -> map.put(key, value(depth - 1)));
                yield map;
            }
            default -> elements;
        };
    }

    private String text() {
        StringBuilder text = new StringBuilder();
        random.ints(random.nextInt(6), 0, CHARACTERS.length()).forEach(i -> text.append(CHARACTERS.charAt(i)));
        return text.toString();
    }

    private String write(@Nullable Object value) {
        if (value instanceof String text) {
            String escaped = text.replace("\\", "\\\\").replace("\"", "\\\"");
            return '"'
                    + (random.nextBoolean()
                            ? escaped
                            : escaped.replace("\n", "\\n").replace("é", "\\u00e9"))
                    + '"';
        } else if (value instanceof List<?> list) {
            return random.nextBoolean() ? writeAll("[", list, "]") : writeAll("(", list, ")");
        } else if (value instanceof Set<?> set) {
            return writeAll("#{", set, "}");
        } else if (value instanceof Map<?, ?> map) {
            List<@Nullable Object> flat = new ArrayList<>();
            map.forEach((key, each) -> flat.addAll(Arrays.asList(key, each)));
            return writeAll("{", flat, "}");
        } else if (value instanceof Tagged tagged) {
            return "#" + tagged.tag() + " " + write(tagged.value());
        }
        return value == null
                ? "nil"
                : value + (value instanceof BigDecimal ? "M" : value instanceof BigInteger ? "N" : "");
    }

    private String writeAll(String opener, Iterable<?> elements, String closer) {
        StringJoiner text = new StringJoiner(GAPS.get(random.nextInt(GAPS.size())), opener, closer);
        elements.forEach(element -> text.add(write(element)));
        return text.toString();
    }
}
