package dev.heddle.vm.internal;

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

    /** Makes one step of each method of {@code java.util.concurrent} that is documented as atomic. No call may be under way. */
    void trustCollections(boolean value);

    boolean trustsCollections();

    /** What has been learned so far. Running the result goes back to that. */
    Runnable snapshot();

    /** Makes the search stale, for a harness that has learned something which changes its moves. */
    void invalidate();

    /** What the runs have leaned on since this was last cleared. */
    Caveats caveats();
}
