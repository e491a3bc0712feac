package dev.heddle.internal.scenario;

import java.util.List;
import java.util.Set;

/** Runs calls one at a time on a fresh object, so that scenarios can be aimed. What it says never affects a verdict. */
public interface Probe {
    /**
     * What one call did.
     *
     * @param places stands for the code that it went through
     */
    record Effect(boolean changedState, Set<Integer> places) {}

    /** One effect for each call up to the first that blocks. */
    List<Effect> run(List<PlannedCall> calls);
}
