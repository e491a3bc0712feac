package dev.heddle.history.internal.files;

/** A value that a file names but does not define, such as an EDN symbol. It equals only itself. */
record Opaque(Object identity, String text) {
    @Override
    public String toString() {
        return text;
    }
}
