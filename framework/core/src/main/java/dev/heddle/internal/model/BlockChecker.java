package dev.heddle.internal.model;

import dev.heddle.Property;
import dev.heddle.internal.description.BlockTest;
import dev.heddle.internal.description.Settings;
import dev.heddle.internal.harness.BlockHarness;
import dev.heddle.internal.harness.Stage;
import dev.heddle.internal.result.Findings;
import dev.heddle.internal.result.Kind;
import dev.heddle.internal.result.PropertyFinding;
import dev.heddle.internal.search.Effort;
import dev.heddle.internal.search.SafetySearch;
import dev.heddle.internal.search.Witness;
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
    void check(Findings findings) {
        findings.subject = "The block";
        findings.bounds = "all its threads";
        Stage stage = newStage(settings.reductions, 0, THREAD_PREFIX);
        stage.machine.setSalt(settings.seed);
        BlockHarness harness = new BlockHarness(stage, test.block());
        SafetySearch search = new SafetySearch(harness);
        Explainer explainer = new Explainer(harness, settings.seed, null);
        Effort effort = new Effort(this);
        findings.scenarios = 1;
        for (Iterator<Pass> passes = passes().iterator(); passes.hasNext(); ) {
            Pass pass = passes.next();
            stage.machine.visibility.setCoarse(pass.coarse());
            stage.machine.locations.forget();
            harness.setUp();
            SafetySearch.Outcome outcome = search.run(pass.states(), settings.seed, effort);
            findings.states = effort.states;
            findings.steps = effort.steps;
            Witness witness = outcome.witness();
            // Threads that spin in a coarse search might get out by a schedule that it leaves out.
            if (witness != null && !(pass.coarse() && witness.failure().kind() == Kind.LIVELOCK)) {
                findings.fail(explainer.witness(search, search.shorten(witness, pass.states(), settings.seed, effort)));
                return;
            }
            if (!pass.coarse() && (outcome.gap() == null || !passes.hasNext())) {
                conclude(findings, outcome, stage, explainer);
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

    private void conclude(Findings findings, SafetySearch.Outcome outcome, Stage stage, Explainer explainer) {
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
