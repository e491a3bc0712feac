package dev.heddle.grader.internal.submission;

import dev.heddle.internal.util.Decoding;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;

/** Reads the source files of a submission, within limits that no zip can talk its way past. */
public final class SourceReader {
    private static final int MOST_FILES = 10_000;
    private static final int MOST_SOURCES = 500;
    private static final int SOURCE_MEGABYTES = 1;
    private static final int SOURCES_MEGABYTES = 8;
    private static final int ZIPS_MEGABYTES = 64;
    private static final int DEEPEST_ZIP = 3;
    private static final int DEEPEST_FOLDER = 64;

    private final Charset legacy;
    private final List<Source> sources = new ArrayList<>();
    private String unreadable = "";
    private int files;
    private long sourceBytes;
    private long zipBytes;

    private SourceReader(Charset legacy) {
        this.legacy = legacy;
    }

    /** Never returns an empty list. The order is that of the paths. */
    public static List<Source> read(Submission submission, Charset legacy) throws RejectedException {
        SourceReader reader = new SourceReader(legacy);
        try {
            reader.addAll(submission);
        } catch (ZipException | EOFException e) {
            throw RejectedException.fault(
                    "The zip cannot be read: " + e.getMessage() + ". Make it again, without a password.");
        } catch (IOException | UncheckedIOException e) {
            throw RejectedException.doubt("The submission cannot be read: " + e);
        }
        if (reader.sources.isEmpty()) {
            throw reader.unreadable.isEmpty()
                    ? RejectedException.fault(
                            "There is no .java file in it. Hand in source files, as they are or in a zip.")
                    : RejectedException.doubt(reader.unreadable
                            + " is a kind of archive that the grader does not open. Unpack it, or hand in a zip.");
        }
        reader.sources.sort(Comparator.comparing(Source::path));
        return reader.sources;
    }

    private void addAll(Submission submission) throws IOException, RejectedException {
        if (!submission.part().isEmpty()) {
            try (Archive archive = Archive.of(submission.path())) {
                addZip(archive, "", submission.part(), 1);
            }
        } else if (Files.isDirectory(submission.path())) {
            addFolder(submission.path(), "", 0);
        } else {
            addFile(FileNames.nameOf(submission.path()), () -> Files.newInputStream(submission.path()), 0);
        }
    }

    /** Links are not followed: one could lead to the solution, or to another student's work. */
    private void addFolder(Path folder, String prefix, int depth) throws IOException, RejectedException {
        if (depth > DEEPEST_FOLDER) {
            throw tooMuch("folders more than " + DEEPEST_FOLDER + " deep");
        }
        List<Path> children;
        try (Stream<Path> listed = Files.list(folder)) {
            children = listed.limit(MOST_FILES + 1).sorted().toList();
        }
        count(children.size());
        for (Path child : children) {
            String name = FileNames.nameOf(child);
            if (FileNames.isClutter(name)) {
                continue;
            }
            if (Files.isDirectory(child, LinkOption.NOFOLLOW_LINKS)) {
                addFolder(child, prefix + name + "/", depth + 1);
            } else if (Files.isRegularFile(child, LinkOption.NOFOLLOW_LINKS)) {
                addFile(prefix + name, () -> Files.newInputStream(child), 0);
            }
        }
    }

    private void addZip(Archive archive, String prefix, String part, int depth) throws IOException, RejectedException {
        count(part.isEmpty() ? archive.size() : 0);
        for (Map.Entry<String, ZipEntry> file : archive.files().entrySet()) {
            String path = file.getKey();
            if (part.isEmpty() || path.equals(part) || path.startsWith(part + "/")) {
                count(part.isEmpty() ? 0 : 1);
                addFile(prefix + path.substring(part.lastIndexOf('/') + 1), () -> archive.read(file.getValue()), depth);
            }
        }
    }

    private void addFile(String path, Content content, int depth) throws IOException, RejectedException {
        if (FileNames.endsWith(path, ".java") || FileNames.endsWith(path, ".java.txt")) {
            byte[] bytes = content.atMost(SOURCE_MEGABYTES << 20);
            sourceBytes += bytes.length;
            if (bytes.length > SOURCE_MEGABYTES << 20) {
                throw tooMuch("a source file of more than " + SOURCE_MEGABYTES + " MB, " + path);
            } else if (sourceBytes > SOURCES_MEGABYTES << 20 || sources.size() == MOST_SOURCES) {
                throw tooMuch("more than " + MOST_SOURCES + " source files, or " + SOURCES_MEGABYTES + " MB of them");
            }
            sources.add(new Source(path, Decoding.decode(bytes, legacy)));
        } else if (FileNames.endsWith(path, ".zip")) {
            byte[] bytes = content.atMost(ZIPS_MEGABYTES << 20);
            zipBytes += bytes.length;
            if (zipBytes > ZIPS_MEGABYTES << 20 || depth == DEEPEST_ZIP) {
                throw tooMuch(
                        "more than " + ZIPS_MEGABYTES + " MB of zips, or zips more than " + DEEPEST_ZIP + " deep");
            }
            try (Archive archive = Archive.of(bytes)) {
                addZip(archive, path + "/", "", depth + 1);
            }
        } else if (path.matches("(?is).*\\.(rar|7z|tar|tgz|gz|bz2|xz)")) {
            unreadable = path;
        }
    }

    private void count(int more) throws RejectedException {
        files += more;
        if (files > MOST_FILES) {
            throw tooMuch("more than " + MOST_FILES + " files");
        }
    }

    private static RejectedException tooMuch(String what) {
        return RejectedException.fault("It is too large: it holds " + what + ". Hand in just the source files.");
    }

    private interface Content {
        InputStream open() throws IOException;

        /** One byte more shows that there is more, whatever size the zip claims. */
        default byte[] atMost(int bytes) throws IOException {
            try (InputStream in = open()) {
                return in.readNBytes(bytes + 1);
            }
        }
    }
}
