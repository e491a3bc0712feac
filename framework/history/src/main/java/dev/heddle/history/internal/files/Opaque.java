package dev.heddle.history.internal.files;

import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A value that a file names but does not define, such as an EDN symbol. It equals only itself. */
record Opaque(Object identity, String text) {
    /** Whether a value has the "..." that Clojure prints for the rest of a collection that is too long. */
    static boolean hasEllipsis(@Nullable Object value) {
        if (value instanceof Collection<?> elements) {
            return elements.stream().anyMatch(Opaque::hasEllipsis);
        } else if (value instanceof Map<?, ?> map) {
            return hasEllipsis(map.keySet()) || hasEllipsis(map.values());
        } else if (value instanceof Tagged tagged) {
            return hasEllipsis(tagged.value());
        }
        return value instanceof Opaque symbol && symbol.text().equals("...");
    }

    @Override
    public String toString() {
        return text;
    }
}
