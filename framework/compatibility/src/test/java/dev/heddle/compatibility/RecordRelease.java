package dev.heddle.compatibility;

import dev.heddle.compatibility.api.ApiRecord;
import dev.heddle.compatibility.commands.CommandRecord;
import dev.heddle.compatibility.tokens.TokenRecord;
import java.util.Arrays;
import java.util.List;

/** Records the Heddle on the class path, and the jar that {@code compatibility.jar} names, as a release. */
public final class RecordRelease {
    private RecordRelease() {}

    /** Takes the version, and then any of {@code api}, {@code tokens} and {@code commands} to record only those. */
    public static void main(String[] arguments) throws Exception {
        Release release = new Release(arguments[0]);
        List<String> parts = arguments.length == 1
                ? List.of("api", "tokens", "commands")
                : Arrays.asList(arguments).subList(1, arguments.length);
        for (String part : parts) {
            switch (part) {
                case "api" -> ApiRecord.write(release);
                case "tokens" -> TokenRecord.write(release);
                case "commands" -> CommandRecord.write(release);
                default -> throw new IllegalArgumentException("Choose from api, tokens and commands, not " + part);
            }
        }
    }
}
