package dev.heddle.internal.util;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Writes the files of reports. */
public final class TextFiles {
    private TextFiles() {}

    /** Writes UTF-8, and makes the file's folder if need be. */
    public static void write(Path file, String text) throws IOException {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        Path folder = file.toAbsolutePath().getParent();
        if (folder != null && !Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        // Unlike a channel, this stream works on a thread that has been interrupted.
        try (OutputStream out = new FileOutputStream(file.toFile())) {
            out.write(bytes);
        }
    }
}
