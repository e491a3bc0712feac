package dev.heddle.compatibility.tokens;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.JsonNode;
import dev.heddle.compatibility.Json;
import dev.heddle.compatibility.Release;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

class TokensIT {
    private static final Pattern LARGE_FLOAT = Pattern.compile("floats\\(([\\d.]+E\\d+)\\)");

    @TestFactory
    List<DynamicTest> everyReleasedTokenReplaysTheSameCallsAndFailure() throws IOException {
        Map<String, TokenCase> cases = TokenRecord.cases();
        List<DynamicTest> tests = new ArrayList<>();
        for (Release release : Release.all()) {
            JsonNode tokens = Json.read(release.file(TokenRecord.FILE));
            assertThat(tokens).isNotEmpty();
            for (Map.Entry<String, JsonNode> kept : tokens.properties()) {
                tests.add(dynamicTest(release + " " + kept.getKey(), () -> {
                    assertThat(cases).containsKey(kept.getKey());
                    JsonNode replay = TokenRecord.replay(
                            cases.get(kept.getKey()),
                            kept.getValue().get("token").asText());
                    assertThat(spelledAsHere(replay))
                            .as("the token \"%s\" of %s", kept.getKey(), release)
                            .isEqualTo(spelledAsHere(kept.getValue().get("replay")));
                }));
            }
        }
        return tests;
    }

    /** From JDK 19 on, some large floats are printed with a digit less. */
    private static String spelledAsHere(JsonNode replay) {
        return LARGE_FLOAT
                .matcher(replay.toPrettyString())
                .replaceAll(call -> "floats(" + Float.parseFloat(call.group(1)) + ")");
    }
}
