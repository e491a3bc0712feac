package dev.heddle.compatibility.tokens;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.heddle.Result;
import dev.heddle.Violation;
import dev.heddle.compatibility.Json;
import dev.heddle.compatibility.Release;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;

/** The file of a release's tokens, each with what the release made of it. */
public final class TokenRecord {
    static final String FILE = "tokens.json";

    private TokenRecord() {}

    public static void write(Release release) throws IOException {
        ObjectNode tokens = Json.object();
        for (TokenCase each : cases().values()) {
            String token = each.token().get();
            tokens.putObject(each.name()).put("token", token).set("replay", replay(each, token));
        }
        Json.write(tokens, release.file(FILE));
    }

    static Map<String, TokenCase> cases() {
        Map<String, TokenCase> cases = new LinkedHashMap<>();
        Stream.concat(FailureCases.all().stream(), GeneratorCases.all().stream())
                .forEach(each -> cases.put(each.name(), each));
        return cases;
    }

    static JsonNode replay(TokenCase each, String token) {
        Result result = each.test().replay(token).run();
        return ReplayReport.read(result.report())
                .put("verdict", result.verdict().name())
                .put("kind", result.violation().map(Violation::kind).orElse("none"));
    }
}
