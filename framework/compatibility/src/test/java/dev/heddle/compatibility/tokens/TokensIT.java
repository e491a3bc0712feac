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
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

class TokensIT {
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
                    assertThat(replay.toPrettyString())
                            .as("the token \"%s\" of %s", kept.getKey(), release)
                            .isEqualTo(kept.getValue().get("replay").toPrettyString());
                }));
            }
        }
        return tests;
    }
}
