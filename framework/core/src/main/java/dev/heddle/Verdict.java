package dev.heddle;

import java.util.Locale;

/** What a check concluded. */
public enum Verdict {
    /** Every interleaving of every scenario tried was covered. */
    VERIFIED,
    /** No violation, but some of the search was sampled or cut, or a run leaned on something that is not modelled. */
    PASSED,
    /** There is a counterexample. */
    VIOLATED,
    /** The code could not be checked. */
    UNDECIDED;

    /** Whether a test with this verdict passes. */
    public boolean holds() {
        return this == VERIFIED || this == PASSED;
    }

    /** As reports and JSON spell it. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
