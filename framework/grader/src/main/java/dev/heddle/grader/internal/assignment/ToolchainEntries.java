package dev.heddle.grader.internal.assignment;

import dev.heddle.grader.internal.compile.Toolchain;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.ZipFile;

/** Reads the libraries and the Kotlin compiler that an assignment names. */
final class ToolchainEntries {
    private static final String COMPILER = "kotlin-compiler(-embeddable)?(-\\d.*)?\\.jar";
    private static final String STANDARD_LIBRARY = "kotlin-stdlib(-\\d.*)?\\.jar";

    private ToolchainEntries() {}

    static Toolchain read(Value root, Path file) {
        List<Path> libraries = new ArrayList<>();
        for (Value entry : root.find("libraries").map(Value::elements).orElse(List.of())) {
            libraries.addAll(jarsIn(existing(entry, file), entry));
        }
        List<Path> compiler = List.of();
        Optional<Value> kotlin = root.find("kotlin");
        if (kotlin.isPresent()) {
            List<Path> jars = jarsIn(jarFolder(existing(kotlin.get(), file)), kotlin.get());
            Path main = kotlinJar(jars, COMPILER, kotlin.get());
            libraries.add(kotlinJar(jars, STANDARD_LIBRARY, kotlin.get()));
            // The distribution's jar names what it needs, and lies among plugins. Maven's lies among what it needs.
            compiler = main.endsWith("kotlin-compiler.jar") ? List.of(main) : jars;
        }
        return new Toolchain(
                libraries.stream().map(Path::toString).distinct().toList(),
                compiler.stream().map(Path::toString).toList());
    }

    private static Path existing(Value entry, Path file) {
        try {
            return file.resolveSibling(entry.text()).toRealPath();
        } catch (IOException | InvalidPathException e) {
            throw entry.mistake(entry.text() + " does not exist. Paths count from the assignment's folder");
        }
    }

    /** Takes the compiler's home, its {@code bin/kotlinc}, or its jars. */
    private static Path jarFolder(Path given) {
        Path home = Files.isDirectory(given) ? given : given.resolve("../..").normalize();
        return Files.isDirectory(home.resolve("lib")) ? home.resolve("lib") : given;
    }

    private static List<Path> jarsIn(Path path, Value entry) {
        List<Path> jars = List.of(path);
        if (Files.isDirectory(path)) {
            try (Stream<Path> children = Files.list(path)) {
                jars = children.filter(child -> nameOf(child).matches("(?i)[^.].*(?<!-sources|-javadoc)\\.jar"))
                        .sorted()
                        .toList();
            } catch (IOException e) {
                throw entry.mistake(path + " cannot be read (" + e + "). Check its rights");
            }
        }
        if (jars.isEmpty()) {
            throw entry.mistake("There is no jar in " + path + ". Name the folder that holds the jars");
        }
        for (Path jar : jars) {
            try {
                new ZipFile(jar.toFile()).close();
            } catch (IOException e) {
                throw entry.mistake(jar + " is no jar (" + e.getMessage() + "). Name a jar, or a folder of them");
            }
        }
        return jars;
    }

    private static Path kotlinJar(List<Path> jars, String pattern, Value entry) {
        return jars.stream()
                .filter(jar -> nameOf(jar).matches(pattern))
                .findFirst()
                .orElseThrow(() -> entry.mistake(entry.text() + " has no " + pattern.substring(0, pattern.indexOf('('))
                        + " jar. Name the folder \"kotlinc\" of Kotlin's command-line compiler"));
    }

    private static String nameOf(Path path) {
        return String.valueOf(path.getFileName());
    }
}
