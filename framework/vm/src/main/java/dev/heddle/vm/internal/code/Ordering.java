package dev.heddle.vm.internal.code;

import dev.heddle.vm.internal.Origin;
import java.util.List;

/** What the modes of the accesses in a class's code count for. */
public enum Ordering {
    /** They count as they are written. This is all code but the JDK's. */
    OWN,
    /** They count as they are written, and a race is the fault of whoever called: the JDK's atomics, and its classes for one thread. */
    CALLERS,
    /** As the caller's code would. */
    HELPER,
    /** All count as volatile: {@code java.util.concurrent} is trusted to order what it promises to. */
    VOLATILE,
    /** Reads give the newest value and order nothing: the rest of the JDK races only to fill caches, as {@code String.hashCode} does. */
    EXEMPT;

    private static final List<String> CACHING = List.of(
            "Locale",
            "ResourceBundle",
            "TimeZone",
            "Currency",
            "ServiceLoader",
            "Immutable",
            "Formatter",
            "Calendar",
            "GregorianCalendar",
            "Date",
            "Properties");

    static Ordering of(String className, Origin origin) {
        if (origin != Origin.JDK) {
            return OWN;
        }
        if (className.equals("java.util.Arrays")
                || className.equals(Program.STAND_INS + "Copies")
                || className.startsWith("java.lang.invoke.")
                || className.endsWith(".Unsafe")
                || className.endsWith(".ScopedMemoryAccess")
                || className.equals("java.lang.Thread")) {
            return HELPER;
        }
        if (className.startsWith("java.util.concurrent.") || className.startsWith(Program.STAND_INS)) {
            // An adder has no choice of modes, so it is trusted as the collections are.
            return className.startsWith("java.util.concurrent.atomic.Atomic") ? CALLERS : VOLATILE;
        }
        boolean isPlainUtility =
                className.startsWith("java.util.") && className.indexOf('.', "java.util.".length()) < 0;
        for (int i = 0; isPlainUtility && i < CACHING.size(); i++) {
            isPlainUtility = !className.startsWith(CACHING.get(i), "java.util.".length());
        }
        return isPlainUtility
                        || className.endsWith("StringBuilder")
                        || (className.startsWith("java.nio.") && className.contains("Buffer"))
                ? CALLERS
                : EXEMPT;
    }
}
