package dev.heddle.history.internal.files;

import org.jspecify.annotations.Nullable;

/** An EDN keyword, such as {@code :ok}. */
record Keyword(String name) {
    // Written out because the generated methods are slow to link in a cold JVM.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Keyword that && name.equals(that.name);
    }

    @Override
    public int hashCode() {
        return name.hashCode();
    }

    @Override
    public String toString() {
        return ":" + name;
    }
}
