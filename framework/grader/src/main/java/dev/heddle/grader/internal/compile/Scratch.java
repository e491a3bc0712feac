package dev.heddle.grader.internal.compile;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** A new folder, which closing deletes. */
public record Scratch(Path folder) implements AutoCloseable {
    public static final Path SYSTEM = Path.of(System.getProperty("java.io.tmpdir"));

    public static Scratch in(Path parent) throws IOException {
        Path existing = Files.isDirectory(parent) ? parent : Files.createDirectories(parent);
        return new Scratch(Files.createTempDirectory(existing, "heddle-grade").toAbsolutePath());
    }

    @Override
    public void close() throws IOException {
        try (Stream<Path> all = Files.walk(folder)) {
            for (Path path : all.sorted(Comparator.reverseOrder()).toList()) {
                Files.deleteIfExists(path);
            }
        }
    }
}
