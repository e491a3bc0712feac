package dev.heddle.history;

import dev.heddle.history.internal.files.HistoryFiles;
import dev.heddle.history.internal.files.JsonLinesWriter;
import dev.heddle.history.internal.files.StartOrder;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The calls that threads made on one object, in the order they started. */
public record History(List<Operation> operations) {
    /** Sorts the calls, and refuses a call that starts before the previous one of its thread has ended. */
    public History {
        operations = StartOrder.sort(operations);
    }

    public static Builder builder() {
        return new Builder();
    }

    /**
     * Reads Jepsen's events or Heddle's JSON Lines, whichever the content is. JSON needs {@code jackson-core} on the
     * class path. With no specification at hand, the names of Jepsen's operations decide what their arguments and
     * results are; {@link HistoryChecker#checkFile} asks the specification.
     *
     * @throws HistoryFormatException if the content is not a well-formed history
     */
    public static History read(Path file) throws IOException {
        try {
            return new History(HistoryFiles.read(file).operations());
        } catch (IOException | OutOfMemoryError e) {
            throw HistoryFiles.naming(file.toString(), e);
        }
    }

    /** Writes this history as JSON Lines. */
    public void write(Path file) throws IOException {
        try (Writer out = Files.newBufferedWriter(file)) {
            JsonLinesWriter.write(operations, out);
        }
    }

    @Override
    public String toString() {
        return "History of " + operations.size() + " calls";
    }

    /** Builds a history from calls whose times are known, in any order. Not thread-safe; see {@link Recorder}. */
    public static final class Builder {
        private final List<Operation> operations = new ArrayList<>();

        private Builder() {}

        /** Adds a call that ended with a value, a {@link Thrown} or {@link NoValue#INSTANCE}. */
        public Builder add(int thread, Call call, @Nullable Object result, long start, long end) {
            operations.add(new Operation(thread, call, result, start, end, 0));
            return this;
        }

        /** Adds a call that never returned, or whose outcome is unknown. */
        public Builder addUnfinished(int thread, Call call, long start) {
            return add(thread, call, NoValue.INSTANCE, start, Operation.NEVER);
        }

        public History build() {
            return new History(operations);
        }
    }
}
