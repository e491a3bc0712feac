package dev.heddle.history.internal;

import dev.heddle.history.HistoryFormatException;

/** The one form in which a file is refused. */
public final class Refusals {
    private Refusals() {}

    public static HistoryFormatException at(int line, String cause) {
        return new HistoryFormatException("line " + line + ": " + cause);
    }
}
