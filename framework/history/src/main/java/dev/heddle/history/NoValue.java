package dev.heddle.history;

/** The result of a call that returned without a value. It matches every result except a {@link Thrown}. */
public enum NoValue {
    INSTANCE;

    @Override
    public String toString() {
        return "void";
    }
}
