package dev.heddle.vm.internal;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A place in guest code.
 *
 * @param line the source line, or 0 if the class file has none
 */
public record Frame(
        String className, String method, @Nullable String file, int line, Origin origin) {
    /** Such as " (Cache.java:12)", for the innermost frame of the user's, or else of a library's; "" if there is none. */
    public static String placeIn(List<Frame> stack) {
        Frame best = null;
        for (Frame frame : stack) {
            if (frame.origin == Origin.USER
                    ? best == null || best.origin != Origin.USER
                    : best == null && frame.origin == Origin.LIBRARY) {
                best = frame;
            }
        }
        return best == null
                ? ""
                : " (" + (best.file == null ? best.className : best.file) + (best.line > 0 ? ":" + best.line : "")
                        + ")";
    }

    /** As a stack trace prints it, which IDEs turn into a link. */
    @Override
    public String toString() {
        return className + "." + method + "(" + (file == null ? "Unknown Source" : file) + (line > 0 ? ":" + line : "")
                + ")";
    }
}
