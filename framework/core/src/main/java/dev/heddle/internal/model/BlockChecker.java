package dev.heddle.internal.model;

import dev.heddle.Property;
import dev.heddle.internal.description.BlockTest;
import dev.heddle.internal.description.Settings;
import dev.heddle.internal.model.harness.BlockHarness;
import dev.heddle.internal.model.harness.Fixture;
import dev.heddle.internal.model.search.Explainer;
import dev.heddle.internal.model.search.Witness;
import dev.heddle.internal.model.search.WorkCounter;
import dev.heddle.internal.result.Counterexample;
import dev.heddle.internal.result.FailureKind;
import dev.heddle.internal.result.FindingsBuilder;
import dev.heddle.internal.result.PropertyFinding;
import dev.heddle.internal.scenario.Plan;
import dev.heddle.vm.internal.Caveats;
import dev.heddle.vm.internal.IdentityLayout;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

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
        findings.setScenarios(1);
        WorkCounter work = new WorkCounter(this);
        Caveats caveats = new Caveats();
        Counterexample race = null;
        boolean complete = true;
        for (int number = 0; number == 0 || (number < IdentityLayout.COUNT && caveats.readIdentity()); number++) {
            IdentityLayout layout = new IdentityLayout(number);
            Fixture fixture = newFixture(settings.reductions, 0, Plan.THREAD_PREFIX, layout);
            fixture.machine.setSalt(settings.seed);
            BlockHarness harness = new BlockHarness(fixture, test.block());
            SafetySearch.Outcome outcome =
                    search(harness, complete ? passes() : List.of(new Pass(FIRST_STATES, false)), work, findings);
            if (outcome == null) {
                noteLayout(layout, findings);
                return;
            }
            if (outcome.gap() != null && complete) {
                findings.addGap("the block " + outcome.gap());
                complete = false;
            }
            caveats.addAll(fixture.machine.assumptions().caveats());
            int[] racing = outcome.race();
            race = race == null && racing != null ? new Explainer(harness, settings.seed, null).race(racing) : race;
        }
        describe(caveats, findings);
        findings.decide(
                Property.RACE_FREEDOM,
                race == null ? PropertyFinding.of(findings.coverage()) : PropertyFinding.violated(race));
        findings.conclude(settings.required);
    }

    /** The outcome of the last pass that was needed; or null, after failing the findings. */
    private SafetySearch.@Nullable Outcome search(
            BlockHarness harness, List<Pass> passes, WorkCounter work, FindingsBuilder findings) {
        SafetySearch search = new SafetySearch(harness);
        SafetySearch.Outcome outcome = null;
        for (Pass pass : passes) {
            harness.machine.assumptions().setCoarse(pass.coarse());
            harness.machine.assumptions().forget();
            harness.setUp();
            outcome = search.run(pass.states(), settings.seed, work);
            findings.setStates(work.states);
            findings.setSteps(work.steps);
            Witness witness = outcome.witness();
            // Threads that spin in a coarse search might get out by a schedule that it leaves out.
            if (witness != null && !(pass.coarse() && witness.failure().kind() == FailureKind.LIVELOCK)) {
                findings.fail(new Explainer(harness, settings.seed, null)
                        .witness(search.shorten(witness, pass.states(), settings.seed, work)));
                return null;
            }
            if (!pass.coarse() && outcome.gap() == null) {
                break;
            }
        }
        return outcome;
    }

    /** The inside of an executor can use up any budget before the user's own steps have been tried in each order. */
    private List<Pass> passes() {
        int most = maxStates(DEFAULT_STATES, 100);
        Pass coarse = new Pass(Math.min(most, COARSE_STATES), true);
        Pass whole = new Pass(most, false);
        return most > FIRST_STATES ? List.of(new Pass(FIRST_STATES, false), coarse, whole) : List.of(coarse, whole);
    }
}
