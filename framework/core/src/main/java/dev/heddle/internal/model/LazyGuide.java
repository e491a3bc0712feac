package dev.heddle.internal.model;

import dev.heddle.internal.description.ObjectTest;
import dev.heddle.internal.description.Settings;
import dev.heddle.internal.model.guidance.CoverageGuide;
import dev.heddle.internal.model.guidance.CrowdScan;
import dev.heddle.internal.model.harness.Fixture;
import dev.heddle.internal.result.FindingsBuilder;
import dev.heddle.internal.scenario.CallFactory;
import dev.heddle.internal.scenario.Guide;
import dev.heddle.internal.scenario.Plan;
import dev.heddle.internal.scenario.Scenarios;
import dev.heddle.internal.util.Counts;
import dev.heddle.vm.internal.IdentityLayout;
import dev.heddle.vm.internal.Reductions;
import org.jspecify.annotations.Nullable;

/** Makes a check's guide when it is first asked. Most defects are found before then. */
final class LazyGuide implements Guide {
    /** A check of this many scenarios gets the guide's whole effort, and a smaller one its share. */
    private static final double FULL_COUNT = 200;

    /** A shape that the user gave leaves the guide little to explore. */
    private static final double FULL_SHAPED_COUNT = 1_500;

    private final ObjectChecker check;
    private @Nullable CoverageGuide guide;

    LazyGuide(ObjectChecker check) {
        this.check = check;
    }

    @Override
    public @Nullable Plan findSuspect() {
        ObjectTest test = check.test;
        int count = test.scenarios != Settings.UNSET
                ? test.scenarios
                : test.calls != Settings.UNSET ? Scenarios.DEFAULT_COUNT : Integer.MAX_VALUE;
        guide = new CoverageGuide(
                fixture(check.calls),
                check.calls,
                check.newJudge(check.calls, IdentityLayout.USUAL),
                this::crowds,
                Math.min(1, count / (test.calls == Settings.UNSET ? FULL_COUNT : FULL_SHAPED_COUNT)),
                check.settings.seed);
        return guide.findSuspect();
    }

    private Fixture fixture(CallFactory calls) {
        return check.construct(calls, Reductions.ALL, check.test.factory, IdentityLayout.USUAL);
    }

    private @Nullable CrowdScan crowds() {
        if (!check.calls.mayWiden() || check.test.before > 0) {
            return null;
        }
        CallFactory wide = check.calls.widened(Counts.MAX_THREADS);
        return new CrowdScan(fixture(wide), wide, check.newJudge(wide, IdentityLayout.USUAL));
    }

    @Override
    public @Nullable Plan nextScenario() {
        return guide == null ? null : guide.nextScenario();
    }

    void describe(FindingsBuilder findings) {
        if (guide != null) {
            guide.describe(findings);
        }
    }
}
