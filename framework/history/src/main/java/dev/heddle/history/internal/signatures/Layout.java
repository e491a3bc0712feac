package dev.heddle.history.internal.signatures;

/** Where a file's events have their key, and what it is to the model. */
public enum Layout {
    /** An event's {@code :key}, if it has one, is the first argument. */
    FIELD_IS_ARGUMENT,
    /** If the events have a {@code :key}, each key is an object of its own. */
    FIELD_IS_OBJECT,
    /** Values are {@code [key value]}, and the key is the first argument. */
    PAIR_IS_ARGUMENT,
    /** Values are {@code [key value]}, and each key is an object of its own. */
    PAIR_IS_OBJECT;

    public boolean hasPairs() {
        return this == PAIR_IS_ARGUMENT || this == PAIR_IS_OBJECT;
    }

    public boolean hasObjects() {
        return this == FIELD_IS_OBJECT || this == PAIR_IS_OBJECT;
    }
}
