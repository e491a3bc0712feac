package dev.heddle.vm.internal;

import java.util.Set;

/** What a search has taken for granted so far. */
public interface Assumptions {
    /** Whether an access has shown that a location is not constant, or not guarded, so that the search must start again. */
    boolean isStale();

    /** Changes whenever something is learned that can change where steps end. */
    int version();

    /** Forgets what was learned of locations, so that what a scenario finds does not depend on those before it. */
    void forget();

    /**
     * Makes one step of all JDK code up to where it blocks or reaches other code. This leaves schedules out, so it can
     * find a failure but cannot rule one out.
     */
    void setCoarse(boolean value);

    /** What the runs so far left unexplored, such as most values of a wide random draw, each as a clause. */
    Set<String> gaps();
}
