package dev.heddle.internal.report.page;

import dev.heddle.internal.util.Decoding;
import dev.heddle.vm.internal.Frame;
import dev.heddle.vm.internal.Origin;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** Finds source files. One that cannot be found or read has no lines. */
public final class Sources {
    private static final int MOST_BYTES = 4 << 20;
    private static final List<String> USUAL_FOLDERS =
            List.of("src/main/java", "src/test/java", "src/main/kotlin", "src/test/kotlin", "src", ".");

    private final List<File> places = new ArrayList<>();

    /** Takes folders, source files and archives of sources. */
    public Sources(List<Path> given) {
        for (Path path : given) {
            places.add(path.toFile());
        }
        for (String path : System.getProperty("heddle.sources", "").split(File.pathSeparator, -1)) {
            if (!path.isEmpty()) {
                places.add(new File(path));
            }
        }
        for (String folder : USUAL_FOLDERS) {
            places.add(new File(folder));
        }
        // The other modules of a build, and the sources that a repository keeps beside a jar.
        for (String entry : System.getProperty("java.class.path", "").split(File.pathSeparator, -1)) {
            int target = entry.lastIndexOf(File.separator + "target" + File.separator);
            if (target >= 0) {
                places.add(new File(entry.substring(0, target), USUAL_FOLDERS.get(0)));
            } else if (entry.endsWith(".jar")) {
                places.add(new File(entry.substring(0, entry.length() - ".jar".length()) + "-sources.jar"));
            }
        }
    }

    /** The path of a frame's file below a source folder, or null. A class file may claim any name, so it is vetted. */
    static @Nullable String pathOf(Frame frame) {
        String file = frame.file();
        if (file == null || !file.matches("[^/\\\\:]+\\.(java|kt|scala|groovy)")) {
            return null;
        }
        String name = frame.className();
        String folder = name.substring(0, name.lastIndexOf('.') + 1).replace('.', '/');
        return folder.startsWith("/") ? null : folder + file;
    }

    public List<String> linesOf(Frame frame) {
        String path = pathOf(frame);
        if (path == null) {
            return List.of();
        }
        if (frame.origin() == Origin.JDK) {
            return fromArchive(new File(System.getProperty("java.home"), "lib/src.zip"), "java.base/" + path);
        }
        for (File place : places) {
            List<String> lines =
                    place.getName().endsWith(".jar") || place.getName().endsWith(".zip")
                            ? fromArchive(place, path)
                            : fromFile(place.getName().equals(frame.file()) ? place : new File(place, path));
            if (!lines.isEmpty()) {
                return lines;
            }
        }
        return List.of();
    }

    private static List<String> fromFile(File file) {
        if (!file.isFile()) {
            return List.of();
        }
        try (InputStream in = new FileInputStream(file)) {
            return lines(in);
        } catch (IOException e) {
            return List.of();
        }
    }

    private static List<String> fromArchive(File archive, String path) {
        try (ZipFile zip = new ZipFile(archive)) {
            ZipEntry entry = zip.getEntry(path);
            return entry == null ? List.of() : lines(zip.getInputStream(entry));
        } catch (IOException e) {
            return List.of();
        }
    }

    private static List<String> lines(InputStream in) throws IOException {
        return Decoding.decode(in.readNBytes(MOST_BYTES), StandardCharsets.ISO_8859_1)
                .lines()
                .toList();
    }
}
