package dev.heddle.compatibility.commands;

import dev.heddle.compatibility.Json;
import dev.heddle.compatibility.Release;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A line of a release's {@code commands.txt}, which explains the columns. */
record Command(Release release, String name, String line, List<String> pins) {
    private static final Pattern TOKEN_OF = Pattern.compile("<([\\w-]+)>");

    static List<Command> allOf(Release release) throws IOException {
        return Files.readAllLines(release.file("commands.txt")).stream()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .map(line -> List.of(line.split(" *\\| *")))
                .map(columns ->
                        new Command(release, columns.get(0), columns.get(1), columns.subList(2, columns.size())))
                .toList();
    }

    Path recordFile() {
        return recordFile(name);
    }

    private Path recordFile(String command) {
        return release.file("outputs/" + command + ".json");
    }

    /** The line, with the token that the release printed in place of a command's name in angle brackets. */
    String lineWithToken() throws IOException {
        Matcher source = TOKEN_OF.matcher(line);
        return source.find()
                ? source.replaceFirst(Json.read(recordFile(source.group(1)))
                        .requiredAt("/json/violation/replay")
                        .asText())
                : line;
    }
}
