package dev.heddle.grader.internal.compile;

import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/**
 * What a compiler wrote.
 *
 * @param byName class files, by binary name
 * @param modules by path, the files that tell Kotlin's compiler where functions outside classes are
 */
public record ClassSet(Map<String, byte[]> byName, Map<String, byte[]> modules) implements Serializable {
    static final ClassSet EMPTY = new ClassSet(Map.of(), Map.of());

    private static final String ENDING = ".class";

    static ClassSet read(Path jar) throws IOException {
        ClassSet set = new ClassSet(new TreeMap<>(), new TreeMap<>());
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                String path = entry.getName();
                try (InputStream in = zip.getInputStream(entry)) {
                    if (path.endsWith(ENDING)) {
                        String name = path.substring(0, path.length() - ENDING.length());
                        set.byName.put(name.replace('/', '.'), in.readAllBytes());
                    } else if (path.endsWith(".kotlin_module")) {
                        set.modules.put(path, in.readAllBytes());
                    }
                }
            }
        }
        return set;
    }

    /** A jar can hold names that a file system would take for the same, or could not spell. */
    Path write(Path jar) throws IOException {
        Map<String, byte[]> files = new TreeMap<>(modules);
        byName.forEach((name, bytes) -> files.put(name.replace('.', '/') + ENDING, bytes));
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
            for (Map.Entry<String, byte[]> file : files.entrySet()) {
                zip.putNextEntry(new ZipEntry(file.getKey()));
                zip.write(file.getValue());
            }
        }
        return jar;
    }

    public ClassSet map(UnaryOperator<byte[]> change) {
        Map<String, byte[]> changed = new TreeMap<>(byName);
        changed.replaceAll((name, bytes) -> change.apply(bytes));
        return new ClassSet(changed, modules);
    }

    ClassSet plus(Map<String, byte[]> more) {
        Map<String, byte[]> all = new TreeMap<>(byName);
        all.putAll(more);
        return new ClassSet(all, modules);
    }
}
