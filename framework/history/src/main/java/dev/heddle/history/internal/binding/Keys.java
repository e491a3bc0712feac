package dev.heddle.history.internal.binding;

/** What the user says about the {@code [key value]} pairs of a file. */
public enum Keys {
    /** The calls have to show whether there are any. */
    AUTO,
    PAIRS,
    NONE
}
