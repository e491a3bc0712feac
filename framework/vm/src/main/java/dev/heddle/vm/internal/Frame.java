package dev.heddle.vm.internal;

import org.jspecify.annotations.Nullable;

/**
 * A place in guest code.
 *
 * @param line the source line, or 0 if the class file has none
 */
public record Frame(
        String className, String method, @Nullable String file, int line, Origin origin) {
    /** As a stack trace prints it, which IDEs turn into a link. */
    @Override
    public String toString() {
        return className + "." + method + "(" + (file == null ? "Unknown Source" : file) + (line > 0 ? ":" + line : "")
                + ")";
    }
}
