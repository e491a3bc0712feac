package dev.heddle;

import java.util.Locale;

/** How a check runs. Every strategy takes the same test. */
public enum Strategy {
    /** Covers every interleaving on Heddle's own machine, under sequential consistency. */
    MODEL,
    /** Samples runs on real threads, with the real compiler and memory system. It runs any code. */
    STRESS,
    /** Samples schedules on Lincheck's model checker. It needs {@code dev.heddle:heddle-lincheck}. */
    LINCHECK;

    /** As the command line spells it. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
