package dev.heddle;

import java.util.Locale;

/** The memory model that a check's verdict is about. */
public enum Memory {
    /** Sequential consistency: each read gives the newest value. A fault that needs more is a warning. */
    SEQUENTIAL,
    /** Java's own: a read may give an older value, unless the program orders it after the write. */
    JAVA;

    /** As the command line spells it. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
