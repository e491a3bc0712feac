package dev.heddle.internal.model;

import dev.heddle.Property;
import dev.heddle.internal.description.BlockTest;
import dev.heddle.internal.description.OutcomeGrades;
import dev.heddle.internal.description.Settings;
import dev.heddle.internal.model.harness.BlockHarness;
import dev.heddle.internal.model.harness.Fixture;
import dev.heddle.internal.model.harness.Harness;
import dev.heddle.internal.model.harness.OutcomeTally;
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
import dev.heddle.vm.internal.CannotRunException;
import dev.heddle.vm.internal.Caveats;
import dev.heddle.vm.internal.IdentityLayout;
import dev.heddle.vm.internal.MemoryModel;
import dev.heddle.vm.internal.Reductions;
import java.time.Duration;
import java.util.EnumSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Model checks a block of code: under sequential consistency, and then under Java's memory model if that could differ. */
public final class BlockChecker extends ModelChecker {
    private static final int DEFAULT_STATES = 500_000;

    /** Once a block has proved too large, each further layout of ids and hashes gets so many. */
    private static final int FEW_STATES = 10_000;

    /** A block whose first two layouts have taken so many steps gets no others. */
    private static final int MANY_STEPS = 400_000;

    private static final int STEPS_FOR_OUTCOMES = 1_000_000;

    /** What the searches of the block under one model came to. */
    private static final class Searched {
        final Caveats caveats = new Caveats();

        @Nullable
        Counterexample failure;

        @Nullable
        Counterexample race;

        @Nullable
        String gap;

        IdentityLayout layout = IdentityLayout.USUAL;
        boolean isSampled;
        boolean leavesMemoryOpen;
        boolean hasUnorderedPair;
    }

    private final BlockTest test;
    private @Nullable OutcomeTally tally;

    public BlockChecker(BlockTest test, Settings settings) {
        super(settings, test.home());
        this.test = test;
        settings.checkRequired(EnumSet.of(Property.RACE_FREEDOM), "a block");
    }

    @Override
    Duration defaultLongTimeouts() {
        return Duration.ofSeconds(1);
    }

    @Override
    void check(FindingsBuilder findings) {
        OutcomeGrades grades = test.grades();
        tally = grades == null ? null : new OutcomeTally(grades);
        findings.setSubject(test.name());
        findings.setBounds("all its threads");
        findings.setScenarios(1);
        WorkCounter work = new WorkCounter(this);
        MemoryFindings memory = new MemoryFindings();
        // Sampled runs under Java's model include those under sequential consistency.
        boolean startsWeak = settings.samplesAlone && settings.isWeak();
        Searched usual = search(startsWeak ? MemoryModel.WEAK : MemoryModel.SEQUENTIAL, work);
        memory.open = usual.leavesMemoryOpen ? 1 : 0;
        add(usual, work, findings);
        Counterexample race = usual.race;
        if (findings.isOpen() && race == null && settings.requires(Property.RACE_FREEDOM) && usual.leavesMemoryOpen) {
            race = add(search(MemoryModel.HAPPENS_BEFORE, work), work, findings).race;
        } else if (findings.isOpen() && race == null && usual.hasUnorderedPair) {
            race = followUp(MemoryModel.HAPPENS_BEFORE, MemoryFindings.STEPS_FOR_RACES).race;
        }
        if (startsWeak) {
            memory.open = 1;
            memory.fault = usual.failure;
        } else if (findings.isOpen() && settings.isWeak() && usual.leavesMemoryOpen) {
            memory.fault = add(search(MemoryModel.WEAK, work), work, findings).failure;
        } else if (findings.isOpen() && usual.hasUnorderedPair && tally == null) {
            Searched weak = followUp(MemoryModel.WEAK, MemoryFindings.STEPS_FOR_FAULTS);
            memory.fault = weak.failure;
            memory.covered = weak.gap == null ? 1 : 0;
            memory.isCut = !usual.caveats.gaps().containsAll(weak.caveats.gaps());
        }
        if (findings.isOpen() || memory.fault != null) {
            memory.decide(settings, findings);
        }
        if (tally != null) {
            if (!findings.isOpen()) {
                // The search stopped at the first bad outcome, and the report lists them all.
                tally.judges = false;
                followUp(settings.isWeak() ? MemoryModel.WEAK : MemoryModel.SEQUENTIAL, STEPS_FOR_OUTCOMES);
            }
            tally.describe(findings);
        }
        if (findings.isOpen()) {
            // A jcstress test races on purpose.
            if ((race != null || !settings.samplesAlone)
                    && (tally == null || settings.requires(Property.RACE_FREEDOM))) {
                findings.decide(
                        Property.RACE_FREEDOM,
                        race == null ? PropertyFinding.of(findings.coverage()) : PropertyFinding.violated(race));
            }
            findings.conclude(settings.required);
        }
    }

    private Searched add(Searched searched, WorkCounter work, FindingsBuilder findings) {
        findings.setStates(work.states);
        findings.setSteps(work.steps);
        if (searched.isSampled) {
            findings.setRuns(work.runs);
        }
        if (searched.failure != null) {
            findings.fail(searched.failure);
            noteLayout(searched.layout, findings);
            return searched;
        }
        if (searched.gap != null) {
            findings.addGap("the block " + searched.gap);
        }
        describe(searched.caveats, findings);
        return searched;
    }

    /** A search that the test did not ask for, which has a small budget and cannot change the verdict. */
    private Searched followUp(MemoryModel model, long steps) {
        try {
            return search(model, WorkCounter.upTo(steps, WorkCounter.NEVER));
        } catch (WorkCounter.CancelledException | CannotRunException e) {
            Searched unfinished = new Searched();
            unfinished.gap = "was not searched to its end";
            return unfinished;
        }
    }

    private Searched search(MemoryModel model, WorkCounter work) {
        Searched searched = new Searched();
        Caveats caveats = searched.caveats;
        long firstStep = work.steps;
        for (int number = 0; number == 0 || (number < IdentityLayout.COUNT && caveats.readIdentity()); number++) {
            if (number > 0 && (settings.samplesAlone || getAsBoolean())) {
                caveats.addGap("layouts", "not every layout of thread ids and identity hashes was tried");
                break;
            }
            if (number == IdentityLayout.COLLIDING.number() + 1 && work.steps - firstStep > MANY_STEPS) {
                caveats.addBound("under two layouts of thread ids and identity hashes");
                break;
            }
            searched.layout = new IdentityLayout(number);
            SafetySearch.Outcome outcome = search(model, searched, work);
            Explainer explainer = new Explainer(outcome.harness(), settings.seed, null);
            Witness witness = outcome.witness();
            searched.gap = searched.gap != null ? searched.gap : outcome.gap();
            searched.isSampled = searched.gap != null || (witness != null && witness.route() >= ReplayToken.FIRST_RUN);
            if (witness != null) {
                searched.failure =
                        explainer.witness(Shortening.shorten(outcome.harness(), witness, settings, untimed()));
                break;
            }
            SafetySearch.Race racing = outcome.race();
            searched.race = searched.race == null && racing != null
                    ? explainer.race(racing.schedule(), racing.route())
                    : searched.race;
        }
        return searched;
    }

    /** Searches under one layout. */
    private SafetySearch.Outcome search(MemoryModel model, Searched searched, WorkCounter work) {
        BlockHarness harness = newHarness(settings.reductions, searched.layout, model);
        Sampler sampler = new Sampler(new SamplingHarnesses(searched.layout, model), settings.seed);
        SafetySearch search = new SafetySearch(harness, settings);
        try (sampler) {
            sampler.setWorkers(settings.workers != Settings.UNSET ? settings.workers : HostThreads.defaultCount());
            sampler.setRuns(settings.sampledRuns > 0 && settings.samplesAlone ? settings.sampledRuns : Long.MAX_VALUE);
            SafetySearch.Outcome outcome =
                    search.run(sampler, true, searched.gap == null ? maxStates(DEFAULT_STATES, 100) : FEW_STATES, work);
            searched.leavesMemoryOpen |= search.leavesMemoryOpen(outcome);
            searched.hasUnorderedPair |= search.metUnorderedPair()
                    || harness.machine.assumptions().caveats().heldTimeBack();
            return outcome;
        } catch (WorkCounter.CancelledException e) {
            // A required property that no sampled run decides must not turn green.
            if (!getAsBoolean()
                    || Thread.currentThread().isInterrupted()
                    || settings.requires(Property.RACE_FREEDOM)
                    || settings.replay != null) {
                throw e;
            }
            Witness witness = sampler.runs() == 0 ? sampler.lastChance(work) : null;
            if (sampler.runs() == 0) {
                throw e;
            }
            searched.leavesMemoryOpen = true;
            work.states = Math.max(work.states, ProgressMeter.current().states());
            return new SafetySearch.Outcome(sampler.harness(), witness, null, SafetySearch.gapAtTimeLimit(settings));
        } finally {
            searched.caveats.addAll(harness.machine.assumptions().caveats());
            searched.caveats.addAll(sampler.caveats);
        }
    }

    private BlockHarness newHarness(Reductions reductions, IdentityLayout layout, MemoryModel model) {
        Fixture fixture = newFixture(reductions, 0, Plan.THREAD_PREFIX, layout, model);
        fixture.machine.setSalt(settings.seed);
        return new BlockHarness(fixture, test.block(), tally);
    }

    private final class SamplingHarnesses implements Supplier<Harness> {
        private final IdentityLayout layout;
        private final MemoryModel model;

        SamplingHarnesses(IdentityLayout layout, MemoryModel model) {
            this.layout = layout;
            this.model = model;
        }

        @Override
        public Harness get() {
            return newHarness(settings.reductions.forSampling(), layout, model);
        }
    }
}
