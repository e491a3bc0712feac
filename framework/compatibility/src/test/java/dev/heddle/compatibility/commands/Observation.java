package dev.heddle.compatibility.commands;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.heddle.compatibility.Json;
import dev.heddle.compatibility.tokens.ReplayReport;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** All that a script can see of one command: its exit code, its output, and the files that it writes under {@code out}. */
final class Observation {
    private static final Pattern FLAG = Pattern.compile("(?m)^ +(--[a-z-]+)");
    private static final Pattern XML_ELEMENT = Pattern.compile("<(\\w+)((?: \\w+=\"[^\"]*\")*)");
    private static final Pattern XML_ATTRIBUTE = Pattern.compile("(\\w+)=\"([^\"]*)\"");

    private Observation() {}

    static JsonNode of(Command command, Workspace workspace) throws IOException, InterruptedException {
        Path written = Files.createDirectory(workspace.file("out"));
        Workspace.Output output = workspace.run(command.lineWithToken());
        ObjectNode seen = Json.object().put("exitCode", output.exitCode());
        if (command.line().contains("--json")) {
            seen.set("json", output.json());
        }
        if (command.line().contains("--help")) {
            ObjectNode flags = seen.putObject("flags");
            FLAG.matcher(output.out()).results().forEach(flag -> flags.put(flag.group(1), true));
        }
        if (command.line().contains("--replay")) {
            JsonNode json = output.json();
            seen.set("replayed", ReplayReport.read(json.at("/violation/report").asText() + json.path("notes")));
        }
        try (Stream<Path> files = Files.walk(written)) {
            for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
                seen.withObjectProperty("written")
                        .set(written.relativize(file).toString().replace('\\', '/'), content(file));
            }
        }
        return seen;
    }

    private static JsonNode content(Path file) throws IOException {
        String text = Files.readString(file);
        String name = file.toString();
        return switch (name.substring(name.lastIndexOf('.') + 1)) {
            case "json" -> Json.parse(text);
            case "csv" -> gradeBook(text);
            case "xml" -> elements(text);
            case "html" -> Json.of(text.contains("<html") ? "a page" : "no page");
            default -> Json.of(text.isBlank() ? "no text" : "some text");
        };
    }

    /** Each row by the names of its columns, so that columns may be added. */
    private static JsonNode gradeBook(String text) {
        List<String[]> rows = text.replace("\uFEFF", "")
                .lines()
                .map(row -> row.split(",(?=(?:[^\"]*+\"[^\"]*+\")*+[^\"]*+$)", -1))
                .toList();
        ArrayNode book = Json.object().arrayNode();
        for (String[] row : rows.subList(1, rows.size())) {
            ObjectNode cells = book.addObject();
            for (int i = 0; i < row.length; i++) {
                cells.put(rows.get(0)[i].replace("\"", ""), row[i].replace("\"", ""));
            }
        }
        return book;
    }

    /** The attributes of each element, by the element's name. */
    private static JsonNode elements(String xml) {
        ObjectNode elements = Json.object();
        for (MatchResult element : XML_ELEMENT.matcher(xml).results().toList()) {
            ObjectNode attributes = elements.withArrayProperty(element.group(1)).addObject();
            XML_ATTRIBUTE
                    .matcher(element.group(2))
                    .results()
                    .forEach(attribute -> attributes.put(attribute.group(1), attribute.group(2)));
        }
        return elements;
    }
}
