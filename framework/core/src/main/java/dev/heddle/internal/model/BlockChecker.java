package dev.heddle.internal.model;

import dev.heddle.Property;
import dev.heddle.internal.description.BlockTest;
import dev.heddle.internal.description.Settings;
import dev.heddle.internal.model.harness.BlockHarness;
import dev.heddle.internal.model.harness.Fixture;
import dev.heddle.internal.model.search.Explainer;
import dev.heddle.internal.model.search.Witness;
import dev.heddle.internal.model.search.WorkCounter;
import dev.heddle.internal.result.FailureKind;
import dev.heddle.internal.result.FindingsBuilder;
import dev.heddle.internal.result.PropertyFinding;
import dev.heddle.internal.scenario.Plan;
import java.time.Duration;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.List;

/** Model checks a block of code. */
public final class BlockChecker extends ModelChecker {
    private static final int DEFAULT_STATES = 500_000;

    /** Most blocks have fewer states than this. */
    private static final int FIRST_STATES = 10_000;

    private static final int COARSE_STATES = 50_000;

    /** One search of the block. A coarse one runs the JDK's code, such as an executor's, without interruption. */
    private record Pass(int states, boolean coarse) {}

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
    void check(FindingsBuilder findings) {
        findings.setSubject("The block");
        findings.setBounds("all its threads");
        Fixture fixture = newFixture(settings.reductions, 0, Plan.THREAD_PREFIX);
        fixture.machine.setSalt(settings.seed);
        BlockHarness harness = new BlockHarness(fixture, test.block());
        SafetySearch search = new SafetySearch(harness);
        Explainer explainer = new Explainer(harness, settings.seed, null);
        WorkCounter work = new WorkCounter(this);
        findings.setScenarios(1);
        for (Iterator<Pass> passes = passes().iterator(); passes.hasNext(); ) {
            Pass pass = passes.next();
            fixture.machine.assumptions().setCoarse(pass.coarse());
            fixture.machine.assumptions().forget();
            harness.setUp();
            SafetySearch.Outcome outcome = search.run(pass.states(), settings.seed, work);
            findings.setStates(work.states);
            findings.setSteps(work.steps);
            Witness witness = outcome.witness();
            // Threads that spin in a coarse search might get out by a schedule that it leaves out.
            if (witness != null && !(pass.coarse() && witness.failure().kind() == FailureKind.LIVELOCK)) {
                findings.fail(explainer.witness(search.shorten(witness, pass.states(), settings.seed, work)));
                return;
            }
            if (!pass.coarse() && (outcome.gap() == null || !passes.hasNext())) {
                conclude(findings, outcome, fixture, explainer);
                return;
            }
        }
    }

    /** The inside of an executor can use up any budget before the user's own steps have been tried in each order. */
    private List<Pass> passes() {
        int most = maxStates(DEFAULT_STATES, 100);
        Pass coarse = new Pass(Math.min(most, COARSE_STATES), true);
        Pass whole = new Pass(most, false);
        return most > FIRST_STATES ? List.of(new Pass(FIRST_STATES, false), coarse, whole) : List.of(coarse, whole);
    }

    private void conclude(
            FindingsBuilder findings, SafetySearch.Outcome outcome, Fixture fixture, Explainer explainer) {
        if (outcome.gap() != null) {
            findings.addGap("the block " + outcome.gap());
        }
        findings.addGaps(fixture.machine.assumptions().gaps());
        int[] race = outcome.race();
        findings.decide(
                Property.RACE_FREEDOM,
                race == null
                        ? PropertyFinding.of(findings.coverage())
                        : PropertyFinding.violated(explainer.race(race)));
        findings.conclude(settings.required);
    }
}
