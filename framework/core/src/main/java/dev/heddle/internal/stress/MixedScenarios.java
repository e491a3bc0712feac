package dev.heddle.internal.stress;

import dev.heddle.MisuseException;
import dev.heddle.internal.description.ObjectTest;
import dev.heddle.internal.scenario.CallFactory;
import dev.heddle.internal.scenario.Plan;
import dev.heddle.internal.scenario.Probe;
import dev.heddle.internal.scenario.Scenarios;
import org.jspecify.annotations.Nullable;

/**
 * The scenarios of a stress check. Where the user leaves both their size and number open, every other one is long: a
 * run of many calls costs little more than one of few, and gives a narrow window many more chances.
 */
final class MixedScenarios {
    private static final int LONG_CALLS = 4;

    private final Scenarios usual;
    private @Nullable Scenarios lengthy;
    private long turn;

    MixedScenarios(CallFactory calls, Probe probe, long seed) {
        usual = new Scenarios(calls, probe, seed);
        if (!usual.isCounted()) {
            ObjectTest longer = calls.test.copy();
            longer.calls = LONG_CALLS;
            longer.scenarios = Integer.MAX_VALUE;
            lengthy = new Scenarios(new CallFactory(longer), probe, seed);
        }
    }

    boolean isCounted() {
        return usual.isCounted();
    }

    /** Null if there are no more. */
    @Nullable
    Plan next() {
        Plan plan = turn++ % 2 == 1 ? nextLong() : null;
        plan = plan != null ? plan : usual.next();
        return plan != null ? plan : nextLong();
    }

    private @Nullable Plan nextLong() {
        Plan plan;
        try {
            plan = lengthy == null ? null : lengthy.next();
        } catch (MisuseException e) {
            // Roles and once-only operations may leave too few calls, and the user did not ask for this shape.
            plan = null;
        }
        lengthy = plan == null ? null : lengthy;
        return plan;
    }
}
