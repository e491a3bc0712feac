package dev.heddle.compatibility.api;

import dev.heddle.compatibility.Release;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** The text file of an artifact's API: each type's name, and under it its indented signatures. */
public final class ApiRecord {
    private static final String INDENT = "  ";

    private ApiRecord() {}

    public static void write(Release release) throws Exception {
        for (Artifact artifact : Artifact.values()) {
            List<String> lines = new ArrayList<>();
            current(artifact).forEach((type, signatures) -> {
                lines.add(type);
                signatures.forEach(signature -> lines.add(INDENT + signature));
            });
            Files.createDirectories(file(release, artifact).getParent());
            Files.writeString(file(release, artifact), String.join("\n", lines) + "\n");
        }
    }

    static Map<String, Set<String>> read(Release release, Artifact artifact) throws IOException {
        Map<String, Set<String>> types = new TreeMap<>();
        String type = "";
        for (String line : Files.readAllLines(file(release, artifact))) {
            if (line.startsWith(INDENT)) {
                types.computeIfAbsent(type, name -> new TreeSet<>()).add(line.strip());
            } else {
                type = line;
            }
        }
        return types;
    }

    static Map<String, Set<String>> current(Artifact artifact) throws Exception {
        Map<String, Set<String>> types = new TreeMap<>();
        for (Class<?> type : artifact.publicTypes()) {
            types.put(type.getName(), Signatures.of(type));
        }
        return types;
    }

    private static Path file(Release release, Artifact artifact) {
        return release.file("api/" + artifact.id + ".txt");
    }
}
