package dev.heddle.history.internal.files;

import dev.heddle.history.HistoryFormatException;
import dev.heddle.history.internal.Refusals;
import dev.heddle.history.internal.Text;

/** What a history file may hold. docs/histories.md states these. */
final class Limits {
    static final long FILE_BYTES = 1L << 30;
    static final int LINE_CHARS = 1 << 26;
    static final int CALLS = 10_000_000;
    static final int NESTING = 64;
    static final int NUMBER_CHARS = 100;

    private Limits() {}

    static void requireSize(long bytes) throws HistoryFormatException {
        if (bytes > FILE_BYTES) {
            throw new HistoryFormatException(
                    "the file is larger than the limit of 1 GiB; record shorter runs, or split it by key");
        }
    }

    static void requireRoom(long calls, int line) throws HistoryFormatException {
        if (calls > CALLS) {
            throw Refusals.at(line, "the history has more than " + Text.count(CALLS, "call") + "; record shorter runs");
        }
    }

    static void requireDepth(int depth, Lines lines) throws HistoryFormatException {
        if (depth > NESTING) {
            throw lines.error("values are nested more than " + NESTING + " deep; flatten or remove them");
        }
    }
}
