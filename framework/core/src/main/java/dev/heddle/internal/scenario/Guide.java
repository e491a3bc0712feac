package dev.heddle.internal.scenario;

import org.jspecify.annotations.Nullable;

/** Aims scenarios at code that random ones would not reach. What it says never decides a verdict: a search does. */
public interface Guide {
    /** Explores the object, once. Returns a scenario that looks wrong, if it meets one. */
    @Nullable
    Plan findSuspect();

    /** After that, the next scenario that is worth a search; or null if there are no more. */
    @Nullable
    Plan nextScenario();
}
