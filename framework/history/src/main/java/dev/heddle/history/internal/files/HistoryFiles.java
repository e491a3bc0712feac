package dev.heddle.history.internal.files;

import dev.heddle.history.HistoryFormatException;
import dev.heddle.history.Operation;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;

/** Reads a history file of any format, which the first line that some reader recognises decides. */
public final class HistoryFiles {
    private static final String FORMATS = "Jepsen EDN, a Jepsen text log or Heddle's JSON Lines";

    /**
     * What a file held.
     *
     * @param format "edn", "jepsen-log", "json-lines", or "empty" for a file with only blanks
     * @param skippedLines how many lines were passed over as the output of some other log
     */
    public record Contents(List<Operation> operations, String format, int skippedLines) {}

    private HistoryFiles() {}

    /** Reads a file. An exception's message is for users, and starts with the file's name. */
    public static Contents read(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            throw new IOException(file + ": this is a directory; name the history files in it");
        }
        try (InputStream in = Files.newInputStream(file)) {
            Limits.requireSize(Files.size(file));
            return read(in);
        } catch (HistoryFormatException e) {
            throw new HistoryFormatException(file + ": " + e.getMessage());
        } catch (NoSuchFileException e) {
            throw new IOException(file + ": there is no such file", e);
        } catch (AccessDeniedException e) {
            throw new IOException(file + ": there is no permission to read it", e);
        } catch (IOException e) {
            throw new IOException(file + ": " + e.getMessage(), e);
        } catch (OutOfMemoryError e) {
            throw new IOException(file + ": the history does not fit in memory; give the JVM more with -Xmx", e);
        }
    }

    public static Contents read(InputStream in) throws IOException {
        Lines lines = new Lines(in);
        boolean commented = false;
        for (String line = lines.next(); line != null; line = lines.next()) {
            if (line.stripLeading().startsWith(";")) {
                commented = true;
                continue;
            }
            if (JsonLinesReader.recognises(line)) {
                lines.putBack(line);
                return new Contents(JsonLinesReader.read(lines), "json-lines", lines.skipped());
            }
            if (EdnReader.recognises(line)) {
                lines.putBack(line);
                return new Contents(EdnReader.read(lines), "edn", lines.skipped());
            }
            if (JepsenLogReader.recognises(line)) {
                lines.putBack(line);
                return new Contents(JepsenLogReader.read(lines), "jepsen-log", lines.skipped());
            }
            OtherLines.skip(lines, line, FORMATS);
        }
        if (commented || lines.skipped() > 0) {
            throw new HistoryFormatException("no line is an event; a history must be " + FORMATS);
        }
        return new Contents(List.of(), "empty", 0);
    }
}
