package dev.heddle.history.internal.files;

import dev.heddle.history.HistoryFormatException;
import dev.heddle.history.Operation;
import dev.heddle.history.internal.binding.Exchange;
import dev.heddle.history.internal.binding.Keys;
import dev.heddle.history.internal.binding.Reading;
import dev.heddle.history.internal.binding.Readings;
import dev.heddle.history.internal.signatures.Signatures;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipException;

/** Reads a history file of any format. */
public final class HistoryFiles {
    /**
     * What there is to say of a file, apart from its calls.
     *
     * @param format "edn", "jepsen-log", "jepsen-json", "json-lines", or "empty" for a file with only blanks
     * @param skippedLines how many lines were passed over as the output of some other log
     * @param processes the names of the processes that have no number of their own, by thread
     */
    public record Summary(
            String format, int calls, int skippedLines, Map<Integer, String> processes, List<String> warnings) {}

    /**
     * What a file held: Jepsen's calls, whose arguments and results depend on the model, or Heddle's own.
     *
     * @param exchanges empty unless the file has Jepsen's events
     * @param stored empty unless it is JSON Lines
     */
    public record Contents(Summary summary, List<Exchange> exchanges, List<Operation> stored) {
        public List<Reading> readings(Signatures signatures, Keys keys) throws HistoryFormatException {
            if (keys == Keys.PAIRS && !stored.isEmpty()) {
                throw new HistoryFormatException("JSON Lines has no [key value] pairs; leave out --keys pairs");
            }
            return exchanges.isEmpty()
                    ? List.of(new Reading(stored, Reading.Split.NONE, List.of()))
                    : Readings.of(exchanges, signatures, keys);
        }

        /** The calls, as far as they can be told without a model. */
        public List<Operation> operations() throws HistoryFormatException {
            return readings(Signatures.conventional(), Keys.AUTO).get(0).operations();
        }
    }

    private HistoryFiles() {}

    public static Contents read(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            throw new IOException("this is a directory; name the history files in it");
        }
        try (InputStream in = Files.newInputStream(file)) {
            long size = Files.size(file);
            Limits.requireSize(size);
            return read(in, size, Runtime.getRuntime().maxMemory());
        }
    }

    public static Contents read(InputStream in) throws IOException {
        return read(in, 0, Runtime.getRuntime().maxMemory());
    }

    /** Makes what went wrong with a file into a message for users, which starts with the file's name. */
    public static IOException naming(String name, Throwable failure) {
        if (failure instanceof HistoryFormatException) {
            return new HistoryFormatException(name + ": " + failure.getMessage());
        }
        String cause = failure.getMessage();
        if (failure instanceof NoSuchFileException) {
            cause = "there is no such file";
        } else if (failure instanceof AccessDeniedException) {
            cause = "there is no permission to read it";
        } else if (failure instanceof OutOfMemoryError) {
            cause = "the history does not fit in memory; give the JVM more with -Xmx";
        }
        return new IOException(name + ": " + cause, failure);
    }

    static Contents read(InputStream in, long size, long heap) throws IOException {
        Source source = new Source(in, size);
        try {
            Contents contents = read(new Lines(source.unpacked()), new HeapRoom(heap, source::shareRead));
            source.requireAllRead();
            return contents;
        } catch (ZipException | EOFException e) {
            throw Source.damagedGzip();
        } catch (NoClassDefFoundError e) {
            throw new IOException("reading JSON needs com.fasterxml.jackson.core:jackson-core on the class path", e);
        }
    }

    private static Contents read(Lines lines, HeapRoom room) throws IOException {
        Format format = Format.of(lines);
        JepsenEvents events = new JepsenEvents(room);
        switch (format) {
            case JSON_LINES -> {
                List<Operation> stored = JsonLinesReader.read(lines, room);
                Summary summary = new Summary(format.label, stored.size(), lines.skipped(), Map.of(), List.of());
                return new Contents(summary, List.of(), stored);
            }
            case EDN -> EdnReader.read(lines, events);
            case LOG -> JepsenLogReader.read(lines, events);
            case JSON_EVENTS -> JsonEventsReader.read(lines, events);
            case EMPTY -> {}
        }
        return events.finish(format.label, lines.skipped());
    }
}
