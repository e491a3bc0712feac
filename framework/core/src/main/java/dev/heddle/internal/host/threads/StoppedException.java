package dev.heddle.internal.host.threads;

/** The check was interrupted, or its time ran out, in the middle of something. */
public final class StoppedException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    StoppedException() {
        super("The check was stopped", null, false, false);
    }
}
