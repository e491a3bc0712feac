package dev.heddle.internal.model;

import dev.heddle.Property;
import dev.heddle.internal.description.BlockTest;
import dev.heddle.internal.description.Settings;
import dev.heddle.internal.model.harness.BlockHarness;
import dev.heddle.internal.model.harness.Fixture;
import dev.heddle.internal.model.harness.Harness;
import dev.heddle.internal.model.sampling.Sampler;
import dev.heddle.internal.model.search.Explainer;
import dev.heddle.internal.model.search.Witness;
import dev.heddle.internal.model.search.WorkCounter;
import dev.heddle.internal.report.progress.ProgressMeter;
import dev.heddle.internal.result.Counterexample;
import dev.heddle.internal.result.FindingsBuilder;
import dev.heddle.internal.result.PropertyFinding;
import dev.heddle.internal.scenario.Plan;
import dev.heddle.internal.scenario.ReplayToken;
import dev.heddle.internal.util.HostThreads;
import dev.heddle.vm.internal.Caveats;
import dev.heddle.vm.internal.IdentityLayout;
import dev.heddle.vm.internal.Reductions;
import java.time.Duration;
import java.util.EnumSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Model checks a block of code. */
public final class BlockChecker extends ModelChecker {
    private static final int DEFAULT_STATES = 500_000;

    /** Once a block has proved too large, each further layout of ids and hashes gets so many. */
    private static final int FEW_STATES = 10_000;

    /** A block whose first two layouts have taken so many steps gets no others. */
    private static final int MANY_STEPS = 400_000;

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
            SafetySearch.Outcome outcome =
                    search(layout, complete ? maxStates(DEFAULT_STATES, 100) : FEW_STATES, caveats, work);
            Explainer explainer = new Explainer(outcome.harness(), settings.seed, null);
            Witness witness = outcome.witness();
            complete = noteGap(outcome.gap(), complete, findings);
            findings.setStates(work.states);
            findings.setSteps(work.steps);
            findings.setRuns(
                    !complete || (witness != null && witness.route() >= ReplayToken.FIRST_RUN) ? work.runs : 0);
            if (witness != null) {
                findings.fail(explainer.witness(Shortening.shorten(outcome.harness(), witness, settings, untimed())));
                noteLayout(layout, findings);
                return;
            }
            SafetySearch.Race racing = outcome.race();
            race = race == null && racing != null ? explainer.race(racing.schedule(), racing.route()) : race;
            if (caveats.readIdentity() && number == IdentityLayout.COLLIDING.number() && work.steps > MANY_STEPS) {
                caveats.addBound("under two layouts of thread ids and identity hashes");
                break;
            }
            if (caveats.readIdentity()
                    && number + 1 < IdentityLayout.COUNT
                    && (settings.samplesAlone || getAsBoolean())) {
                findings.addGap("not every layout of thread ids and identity hashes was tried");
                break;
            }
        }
        describe(caveats, findings);
        if (race != null || !settings.samplesAlone) {
            findings.decide(
                    Property.RACE_FREEDOM,
                    race == null ? PropertyFinding.of(findings.coverage()) : PropertyFinding.violated(race));
        }
        findings.conclude(settings.required);
    }

    /** Returns whether the check is still complete. */
    private static boolean noteGap(@Nullable String gap, boolean wasComplete, FindingsBuilder findings) {
        if (gap != null && wasComplete) {
            findings.addGap("the block " + gap);
        }
        return gap == null && wasComplete;
    }

    private SafetySearch.Outcome search(IdentityLayout layout, int maxStates, Caveats caveats, WorkCounter work) {
        BlockHarness harness = newHarness(settings.reductions, layout);
        Sampler sampler = new Sampler(new SamplingHarnesses(layout), settings.seed);
        try (sampler) {
            sampler.setWorkers(settings.workers != Settings.UNSET ? settings.workers : HostThreads.defaultCount());
            sampler.setRuns(settings.sampledRuns > 0 && settings.samplesAlone ? settings.sampledRuns : Long.MAX_VALUE);
            return new SafetySearch(harness, settings).run(sampler, true, maxStates, work);
        } catch (WorkCounter.CancelledException e) {
            // A required property that no sampled run decides must not turn green.
            if (Thread.currentThread().isInterrupted() || !settings.required.isEmpty() || settings.replay != null) {
                throw e;
            }
            Witness witness = work.runs == 0 ? sampler.lastChance(work) : null;
            if (work.runs == 0) {
                throw e;
            }
            work.states = Math.max(work.states, ProgressMeter.current().states());
            return new SafetySearch.Outcome(sampler.harness(), witness, null, SafetySearch.gapAtTimeLimit(settings));
        } finally {
            caveats.addAll(harness.machine.assumptions().caveats());
            caveats.addAll(sampler.caveats);
        }
    }

    private BlockHarness newHarness(Reductions reductions, IdentityLayout layout) {
        Fixture fixture = newFixture(reductions, 0, Plan.THREAD_PREFIX, layout);
        fixture.machine.setSalt(settings.seed);
        return new BlockHarness(fixture, test.block());
    }

    private final class SamplingHarnesses implements Supplier<Harness> {
        private final IdentityLayout layout;

        SamplingHarnesses(IdentityLayout layout) {
            this.layout = layout;
        }

        @Override
        public Harness get() {
            return newHarness(settings.reductions.forSampling(), layout);
        }
    }
}
