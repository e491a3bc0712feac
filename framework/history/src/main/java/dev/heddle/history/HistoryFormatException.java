package dev.heddle.history;

import java.io.IOException;

/** A file is not a well-formed history. The message names the line, where there is one, and the cause. */
public final class HistoryFormatException extends IOException {
    private static final long serialVersionUID = 1L;

    public HistoryFormatException(String message) {
        super(message);
    }
}
