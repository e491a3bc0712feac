package dev.heddle.history.internal.files;

import dev.heddle.history.HistoryFormatException;
import dev.heddle.history.internal.Refusals;
import java.util.Collection;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Estimates the heap that a file's check will need, while the file is read. A JVM that runs out of memory collects
 * garbage for minutes before it says so.
 */
final class HeapRoom {
    /** What a call with small values takes when the check's use of the heap is at its height, as measured. */
    private static final int CALL_BYTES = 350;

    private static final int OBJECT_BYTES = 20;
    private static final int ENTRY_BYTES = 48;

    private final long heap;
    private final DoubleSupplier shareRead;
    private long taken;

    /** The share of the file that has been read is 1 where the file's size is not known. */
    HeapRoom(long heap, DoubleSupplier shareRead) {
        this.heap = heap;
        this.shareRead = shareRead;
    }

    void takeForCall(int line, @Nullable Object... values) throws HistoryFormatException {
        taken += CALL_BYTES;
        for (Object value : values) {
            taken += bytesOf(value);
        }
        requireForCalls(line, 0);
    }

    /** Refuses the file unless there is room for what it has taken, and for this many calls more. */
    void requireForCalls(int line, int more) throws HistoryFormatException {
        long needed = taken + (long) more * CALL_BYTES;
        if (needed < heap / 16) {
            return;
        }
        // The rest of the file may hold fewer calls, so only a forecast far beyond the heap counts.
        double forecast = needed / shareRead.getAsDouble();
        if (needed > heap || forecast > 1.5 * heap) {
            long advice = (long) Math.max(1.5 * forecast, 2.0 * needed) >> 20;
            throw Refusals.at(
                    line,
                    "the history will not fit in the heap of " + (heap >> 20) + " MB; try java -Xmx" + (advice + 1)
                            + "m, or split the file by key");
        }
    }

    private static long bytesOf(@Nullable Object value) {
        long bytes = 0;
        if (value instanceof Collection<?> elements) {
            bytes = 4 * OBJECT_BYTES + (long) elements.size() * (value instanceof Set ? 2 * ENTRY_BYTES : 8);
            for (Object element : elements) {
                bytes += bytesOf(element);
            }
        } else if (value instanceof Map<?, ?> map) {
            bytes = bytesOf(map.keySet()) + bytesOf(map.values());
        } else if (value instanceof Tagged tagged) {
            bytes = bytesOf(tagged.tag()) + bytesOf(tagged.value());
        } else if (value instanceof String || value instanceof Keyword || value instanceof Opaque) {
            bytes = 3L * OBJECT_BYTES + value.toString().length();
        } else if (value instanceof Number number && number.longValue() != (byte) number.longValue()) {
            bytes = OBJECT_BYTES;
        }
        return bytes;
    }
}
