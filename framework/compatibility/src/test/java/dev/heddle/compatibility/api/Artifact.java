package dev.heddle.compatibility.api;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A published library, found on the class path by one of its classes. */
enum Artifact {
    CORE("heddle", "dev.heddle.Heddle"),
    HISTORY("heddle-history", "dev.heddle.history.History"),
    OBJECTS("heddle-objects", "dev.heddle.objects.locks.ProcessLock"),
    TESTSUITES("heddle-testsuites", "dev.heddle.testsuites.LockSuite");

    final String id;
    private final String landmark;

    Artifact(String id, String landmark) {
        this.id = id;
        this.landmark = landmark;
    }

    /** The classes that a user can name. */
    List<Class<?>> publicTypes() throws IOException, ClassNotFoundException, URISyntaxException {
        Path location = Path.of(load(landmark)
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        if (Files.isDirectory(location)) {
            return publicTypesUnder(location);
        }
        try (FileSystem jar = FileSystems.newFileSystem(location)) {
            return publicTypesUnder(jar.getPath("/"));
        }
    }

    private static List<Class<?>> publicTypesUnder(Path root) throws IOException, ClassNotFoundException {
        List<Class<?>> types = new ArrayList<>();
        try (Stream<Path> files = Files.walk(root.resolve("dev"))) {
            for (Path file : files.toList()) {
                String name = root.relativize(file).toString().replaceAll("[/\\\\]", ".");
                if (name.endsWith(".class") && !name.contains(".internal.")) {
                    types.add(load(name.substring(0, name.length() - ".class".length())));
                }
            }
        }
        return types.stream().filter(Signatures::isApi).toList();
    }

    private static Class<?> load(String name) throws ClassNotFoundException {
        return Class.forName(name, false, Artifact.class.getClassLoader());
    }
}
