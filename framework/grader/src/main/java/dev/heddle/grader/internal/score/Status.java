package dev.heddle.grader.internal.score;

import java.util.Locale;

/** How an item ended. */
public enum Status {
    PASSED,
    FAILED,
    /** It earns nothing, because something that it needs failed, or ended the search for it. */
    BLOCKED,
    /** The teacher decides. */
    UNDECIDED;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
