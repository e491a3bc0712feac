package dev.heddle.internal.model.guidance;

import dev.heddle.internal.description.ObjectTest;
import dev.heddle.internal.description.Settings;

/**
 * The most calls that the guide may put in each part of a scenario.
 *
 * @param horizon the length up to which the object must behave as its specification does. Past it, a refusal may just show
 *     a capacity that the test does not declare
 */
record GuideLimits(int threads, int before, int calls, int after, int horizon) {
    private static final int USUAL_HORIZON = 70;
    private static final int LONGEST = 1_200;
    private static final int SHAPED_BEFORE = 2;
    private static final int SHAPED_AFTER = 8;
    private static final int MOST_INTRUDERS = 2;

    static GuideLimits of(ObjectTest test) {
        boolean shaped = test.calls != Settings.UNSET;
        int horizon = Math.max(USUAL_HORIZON, 3 * test.capacity);
        int longest = Math.max(LONGEST, horizon);
        return new GuideLimits(
                test.threads != Settings.UNSET ? test.threads : 2,
                test.before != Settings.UNSET ? test.before : shaped ? SHAPED_BEFORE : longest,
                shaped ? test.calls : MOST_INTRUDERS,
                test.after != Settings.UNSET ? test.after : shaped ? SHAPED_AFTER : longest,
                horizon);
    }

    /** How often a call is repeated with no sign of a threshold ahead. */
    int repeats() {
        return USUAL_HORIZON;
    }
}
