package dev.heddle;

/** A test is declared in a way that cannot be checked. The message names the fix. */
public final class MisuseException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    public MisuseException(String message) {
        super(message);
    }
}
