package dev.heddle.grader.internal.submission;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** A zip, open for reading. */
final class Archive implements AutoCloseable {
    private final Path copy;
    private final ZipFile zip;

    private Archive(Path copy, ZipFile zip) {
        this.copy = copy;
        this.zip = zip;
    }

    /** Works on a copy or a link with a plain name, since {@link ZipFile} cannot open every path. */
    static Archive of(Path file) throws IOException {
        Path copy = Files.createTempFile("heddle", ".zip");
        Files.delete(copy);
        try {
            Files.createSymbolicLink(copy, file.toAbsolutePath());
        } catch (IOException | UnsupportedOperationException e) {
            Files.copy(file, copy);
        }
        return open(copy);
    }

    static Archive of(byte[] bytes) throws IOException {
        return open(Files.write(Files.createTempFile("heddle", ".zip"), bytes));
    }

    private static Archive open(Path copy) throws IOException {
        try {
            try {
                return new Archive(copy, new ZipFile(copy.toFile(), StandardCharsets.UTF_8));
            } catch (ZipException e) {
                // The format's own code page, in which every name can be read.
                return new Archive(copy, new ZipFile(copy.toFile(), Charset.forName("IBM437")));
            }
        } catch (IOException e) {
            Files.delete(copy);
            throw e;
        }
    }

    int size() {
        return zip.size();
    }

    /** The files by their paths, with forward slashes. */
    NavigableMap<String, ZipEntry> files() throws ZipException {
        NavigableMap<String, ZipEntry> files = new TreeMap<>();
        try {
            zip.stream().forEach(entry -> {
                String path = entry.getName().replace('\\', '/').replaceFirst("^(\\./|/)+", "");
                if (!path.isEmpty() && !path.endsWith("/") && !FileNames.isClutter(path)) {
                    files.put(path, entry);
                }
            });
        } catch (IllegalArgumentException e) {
            throw new ZipException("a name or comment in it is garbled");
        }
        return files;
    }

    InputStream read(ZipEntry entry) throws IOException {
        return zip.getInputStream(entry);
    }

    @Override
    public void close() throws IOException {
        zip.close();
        Files.delete(copy);
    }
}
