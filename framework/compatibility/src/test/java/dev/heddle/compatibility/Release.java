package dev.heddle.compatibility;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The folder that records one release. */
public record Release(String version) {
    private static final Path RELEASES = Path.of("src/test/releases");

    public static List<Release> all() throws IOException {
        try (Stream<Path> folders = Files.list(RELEASES)) {
            List<Release> releases = folders.filter(Files::isDirectory)
                    .sorted()
                    .map(folder -> new Release(folder.getFileName().toString()))
                    .toList();
            if (releases.isEmpty()) {
                throw new IOException("No release is recorded in " + RELEASES);
            }
            return releases;
        }
    }

    public Path file(String name) {
        return RELEASES.resolve(version).resolve(name);
    }

    @Override
    public String toString() {
        return version;
    }
}
