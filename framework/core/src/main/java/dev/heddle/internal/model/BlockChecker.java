package dev.heddle.internal.model;

import dev.heddle.Property;
import dev.heddle.internal.description.BlockTest;
import dev.heddle.internal.description.Settings;
import dev.heddle.internal.harness.BlockHarness;
import dev.heddle.internal.harness.Stage;
import dev.heddle.internal.result.Findings;
import dev.heddle.internal.result.PropertyFinding;
import dev.heddle.internal.search.Effort;
import dev.heddle.internal.search.SafetySearch;
import dev.heddle.internal.search.Witness;
import java.time.Duration;
import java.util.EnumSet;

/** Model checks a block of code. */
public final class BlockChecker extends ModelChecker {
    private static final int DEFAULT_STATES = 2_000_000;

    private final BlockTest test;

    public BlockChecker(BlockTest test, Settings settings) {
        super(settings, test.block());
        this.test = test;
        settings.checkRequired(EnumSet.of(Property.RACE_FREEDOM), "a block");
    }

    @Override
    Duration defaultLongTimeouts() {
        return Duration.ofSeconds(1);
    }

    @Override
    void check(Findings findings) {
        findings.subject = "The block";
        findings.bounds = "all its threads";
        Stage stage = newStage(settings.reductions, 0, THREAD_PREFIX);
        stage.machine.setSalt(settings.seed);
        BlockHarness harness = new BlockHarness(stage, test.block());
        harness.setUp();
        SafetySearch search = new SafetySearch(harness);
        Explainer explainer = new Explainer(harness, settings.seed, null);
        Effort effort = new Effort(this);
        int maxStates = maxStates(DEFAULT_STATES, 100);
        SafetySearch.Outcome outcome = search.run(maxStates, settings.seed, effort);
        findings.scenarios = 1;
        findings.states = effort.states;
        findings.steps = effort.steps;
        Witness witness = outcome.witness();
        if (witness != null) {
            findings.fail(explainer.witness(search, search.shorten(witness, maxStates, settings.seed, effort)));
            return;
        }
        if (outcome.gap() != null) {
            findings.gaps.add("the block " + outcome.gap());
        }
        findings.gaps.addAll(stage.machine.sampled);
        int[] race = outcome.race();
        findings.properties.put(
                Property.RACE_FREEDOM,
                race == null
                        ? PropertyFinding.of(findings.coverage())
                        : PropertyFinding.violated(explainer.race(race)));
        findings.conclude(settings.required);
    }
}
