package dev.heddle.grader.internal.submission;

import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Set;

/**
 * File names as text. Where no locale is set, as in most containers, Java takes names for ASCII and loses all other
 * letters. A path's URI keeps their bytes.
 */
public final class FileNames {
    private static final Set<String> CLUTTER =
            Set.of("__MACOSX", "Thumbs.db", "desktop.ini", "submission_metadata.yml");

    private FileNames() {}

    public static String nameOf(Path path) {
        String whole = path.toAbsolutePath().normalize().toUri().getPath().replaceAll("/$", "");
        return whole.substring(whole.lastIndexOf('/') + 1);
    }

    public static Path resolve(Path folder, String name) {
        try {
            return folder.resolve(name);
        } catch (InvalidPathException e) {
            String escaped = HexFormat.of().withPrefix("%").formatHex(name.getBytes(StandardCharsets.UTF_8));
            return Path.of(URI.create(folder.toUri().toASCIIString().replaceAll("/$", "") + "/" + escaped));
        }
    }

    /** Whether a path, with slashes, is in or is something that a tool left behind. */
    static boolean isClutter(String path) {
        return Arrays.stream(path.split("/", -1))
                .anyMatch(name -> CLUTTER.contains(name) || name.matches("\\.+[^.].*"));
    }

    /** Without the ending of a zip or a source file. */
    static String withoutEnding(String name) {
        return name.replaceFirst("(?i)(?<=.)\\.(zip|java|kt)$", "");
    }

    static boolean endsWith(String name, String ending) {
        return name.toLowerCase(Locale.ROOT).endsWith(ending);
    }
}
