package dev.heddle.grader.internal.submission;

import dev.heddle.internal.util.Decoding;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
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
    private static final int NAMES_SHOWN = 3;

    private final Charset legacy;
    private final List<Source> sources = new ArrayList<>();
    private final List<String> unread = new ArrayList<>();
    private String unopened = "";
    private int files;
    private long sourceBytes;
    private long zipBytes;

    private SourceReader(Charset legacy) {
        this.legacy = legacy;
    }

    /** There is at least one source in what it returns. Only a submission that holds nothing at all is at fault. */
    public static Contents read(Submission submission, Charset legacy) throws RejectedException {
        SourceReader reader = new SourceReader(legacy);
        try {
            for (Submission.Part part : submission.parts()) {
                reader.addPart(part, submission.parts().size() > 1);
            }
        } catch (IOException | UncheckedIOException e) {
            throw RejectedException.doubt("The submission cannot be read: " + e);
        }
        return reader.contents(submission.loose());
    }

    private Contents contents(boolean loose) throws RejectedException {
        String others = unread.isEmpty()
                ? ""
                : "The grader does not read "
                        + String.join(", ", unread.subList(0, Math.min(unread.size(), NAMES_SHOWN)))
                        + (unread.size() > NAMES_SHOWN ? " and " + (unread.size() - NAMES_SHOWN) + " more." : ".");
        if (sources.isEmpty()) {
            String none =
                    "There is no .java file in it, and no .kt file. Hand in source files, as they are or in a zip.";
            throw !unopened.isEmpty()
                    ? RejectedException.doubt(unopened)
                    : others.isEmpty() ? RejectedException.fault(none) : RejectedException.doubt(none + " " + others);
        }
        sources.sort(Comparator.comparing(Source::path));
        return new Contents(
                List.copyOf(sources),
                loose
                        ? "This file may be a piece of another submission. Put each student's files in a folder."
                        : others,
                unopened);
    }

    private void addPart(Submission.Part part, boolean oneOfSeveral) throws IOException, RejectedException {
        if (!part.entry().isEmpty()) {
            try (Archive archive = Archive.of(part.path())) {
                addZip(archive, part.label(), part.entry(), 1);
            } catch (ZipException | EOFException e) {
                noteDamage(part.label(), e);
            }
        } else if (Files.isDirectory(part.path())) {
            addFolder(part.path(), oneOfSeveral ? part.label() + "/" : "", 0);
        } else {
            count(1);
            addFile(part.label(), () -> Files.newInputStream(part.path()), 0);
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
            } else {
                unread.add(prefix + name);
            }
        }
    }

    /** Takes the file or folder to read, or "" for all, and the name that it goes by. */
    private void addZip(Archive archive, String label, String entry, int depth) throws IOException, RejectedException {
        count(entry.isEmpty() ? archive.size() : 0);
        for (Map.Entry<String, ZipEntry> file : archive.files().entrySet()) {
            String path = file.getKey();
            if (entry.isEmpty() || path.equals(entry) || path.startsWith(entry + "/")) {
                count(entry.isEmpty() ? 0 : 1);
                addFile(
                        label + (entry.isEmpty() ? "/" : "") + path.substring(entry.length()),
                        () -> archive.read(file.getValue()),
                        depth);
            }
        }
    }

    private void addFile(String path, Content content, int depth) throws IOException, RejectedException {
        if (Source.isSource(path)) {
            byte[] bytes = content.atMost(SOURCE_MEGABYTES << 20);
            sourceBytes += bytes.length;
            if (bytes.length > SOURCE_MEGABYTES << 20) {
                throw tooMuch("a source file of more than " + SOURCE_MEGABYTES + " MB, " + path);
            } else if (sourceBytes > SOURCES_MEGABYTES << 20 || sources.size() == MOST_SOURCES) {
                throw tooMuch("more than " + MOST_SOURCES + " source files, or " + SOURCES_MEGABYTES + " MB of them");
            }
            sources.add(
                    new Source(path, Decoding.decode(bytes, isDamagedUtf8(bytes) ? StandardCharsets.UTF_8 : legacy)));
        } else if (FileNames.endsWith(path, ".zip")) {
            byte[] bytes = content.atMost(ZIPS_MEGABYTES << 20);
            zipBytes += bytes.length;
            if (zipBytes > ZIPS_MEGABYTES << 20 || depth == DEEPEST_ZIP) {
                throw tooMuch(
                        "more than " + ZIPS_MEGABYTES + " MB of zips, or zips more than " + DEEPEST_ZIP + " deep");
            }
            try (Archive archive = Archive.of(bytes)) {
                addZip(archive, path, "", depth + 1);
            } catch (ZipException | EOFException e) {
                noteDamage(path, e);
            }
        } else if (path.matches("(?is).*\\.(rar|7z|tar|tgz|gz|bz2|xz|zst|zipx)")) {
            unopened = path + " is a kind of archive that the grader does not open. Unpack it, or hand in a zip.";
        } else {
            unread.add(path);
        }
    }

    /** One stray byte must not garble every other letter. Only a code page of two bytes often looks like UTF-8 by chance. */
    private boolean isDamagedUtf8(byte[] bytes) {
        String text = new String(bytes, StandardCharsets.UTF_8);
        long damaged = text.chars().filter(letter -> letter == '\uFFFD').count();
        long sound = text.chars().filter(letter -> letter > 0x7F).count() - damaged;
        boolean isWide = !legacy.canEncode() || legacy.newEncoder().maxBytesPerChar() > 1;
        return sound >= (isWide ? 4 : 1) * damaged;
    }

    private void noteDamage(String path, IOException damage) {
        unopened = "The zip cannot be read (" + path + "): " + damage.getMessage()
                + ". Make it again, without a password.";
    }

    private void count(int more) throws RejectedException {
        files += more;
        if (files > MOST_FILES) {
            throw tooMuch("more than " + MOST_FILES + " files");
        }
    }

    private static RejectedException tooMuch(String what) {
        return RejectedException.doubt("It is too large: it holds " + what + ". Hand in just the source files.");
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
