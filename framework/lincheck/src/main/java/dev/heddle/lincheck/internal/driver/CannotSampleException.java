package dev.heddle.lincheck.internal.driver;

import dev.heddle.internal.result.Obstacle;
import java.util.List;

/** Lincheck cannot say anything about this code. */
final class CannotSampleException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String wayOut;

    CannotSampleException(String cause, String wayOut) {
        super(cause);
        this.wayOut = wayOut;
    }

    Obstacle obstacle() {
        return new Obstacle(String.valueOf(getMessage()), List.of(), wayOut);
    }
}
