package dev.heddle.internal.util;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Notices checks that were built and then dropped, as when a test forgets {@code verify()}, or ignores the copy that a method
 * returns. It counts places in the source, not objects, so a base that only some tests use draws no warning.
 */
public final class UnrunChecks {
    private static final int MOST_PLACES = 10_000;

    /** The places from which no check has yet been run or built on. */
    private static final Map<String, StackTraceElement> UNUSED = new LinkedHashMap<>();

    private static final Set<String> SETTLED = new HashSet<>();
    private static boolean watchesExit;

    private UnrunChecks() {}

    /**
     * Notes a new check, and returns the key of its place; or null if Heddle built it for itself.
     *
     * @param length how many calls led to it, which tells apart the checks of one line
     */
    public static synchronized @Nullable String built(int length) {
        for (StackTraceElement frame : new Throwable().getStackTrace()) {
            String name = frame.getClassName();
            if (!isBuilder(name)) {
                return name.startsWith("dev.heddle.") || SETTLED.size() + UNUSED.size() > MOST_PLACES
                        ? null
                        : note(frame + " " + length, frame);
            }
        }
        return null;
    }

    private static boolean isBuilder(String className) {
        return className.equals("dev.heddle.Heddle")
                || className.equals(UnrunChecks.class.getName())
                || (className.startsWith("dev.heddle.") && className.endsWith("Check"));
    }

    private static String note(String key, StackTraceElement frame) {
        if (!SETTLED.contains(key)) {
            UNUSED.put(key, frame);
        }
        if (!watchesExit) {
            watchesExit = true;
            watchExit();
        }
        return key;
    }

    private static void watchExit() {
        try {
            Runtime.getRuntime().addShutdownHook(new Thread("heddle-unrun-checks") {
                @Override
                public void run() {
                    warnOfThoseIn("");
                }
            });
        } catch (IllegalStateException exiting) {
            // A check that is built in a shutdown hook has nobody left to warn.
        }
    }

    /** The check of a place was run, or another was built on it. */
    public static synchronized void used(@Nullable String key) {
        if (key != null) {
            UNUSED.remove(key);
            SETTLED.add(key);
        }
    }

    /** Warns on standard error, once for each place in a class; or for "", in any class. */
    public static synchronized void warnOfThoseIn(String className) {
        for (Map.Entry<String, StackTraceElement> entry : new LinkedHashMap<>(UNUSED).entrySet()) {
            StackTraceElement frame = entry.getValue();
            if (className.isEmpty() || frame.getClassName().equals(className)) {
                used(entry.getKey());
                System.err.println(
                        "heddle: warning: the check that was built at " + frame
                                + " was never run. Each method returns a changed copy: keep it, and call verify() on the last.");
            }
        }
    }
}
