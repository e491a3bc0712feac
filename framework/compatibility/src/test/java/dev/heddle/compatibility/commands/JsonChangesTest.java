package dev.heddle.compatibility.commands;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.heddle.compatibility.Json;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JsonChangesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"states": 1}              | {"stateCount": 1}
            {"states": 1}              | {"states": "1"}
            {"states": 1}              | {"states": 1.5}
            {"gaps": ["a"]}            | {"gaps": [{"text": "a"}]}
            {"a": {"kind": "hang"}}    | {"a": {"kind": "deadlock"}}
            {"verdict": "passed"}      | {"verdict": "verified"}
            {"verdict": "verified"}    | {"verdict": "undecided"}
            {"checks": [{"score": 1}]} | {"checks": []}
            """)
    void refuses(String released, String current) throws IOException {
        assertThat(JsonChanges.breaking(Json.parse(released), Json.parse(current)))
                .hasSize(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"states": 1}           | {"states": 2, "threads": 2}
            {"gaps": []}            | {"gaps": ["a"]}
            {"verdict": "verified"} | {"verdict": "passed"}
            """)
    void allows(String released, String current) throws IOException {
        assertThat(JsonChanges.breaking(Json.parse(released), Json.parse(current)))
                .isEmpty();
    }

    @Test
    void aPinHoldsAValueThatIsOtherwiseFree() throws IOException {
        JsonNode released = Json.parse("{\"runs\": 1, \"bounds\": \"3 threads\"}");
        List<String> pins = List.of("/runs", "/bounds ~ 3 threads");
        assertThat(JsonChanges.brokenPins(pins, released, Json.parse("{\"runs\": 1, \"bounds\": \"on 3 threads\"}")))
                .isEmpty();
        assertThat(JsonChanges.brokenPins(pins, released, Json.parse("{\"runs\": 2, \"bounds\": \"2 threads\"}")))
                .hasSize(2);
    }
}
