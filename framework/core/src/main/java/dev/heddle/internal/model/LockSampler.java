package dev.heddle.internal.model;

import dev.heddle.Property;
import dev.heddle.Verdict;
import dev.heddle.internal.description.LockTest;
import dev.heddle.internal.description.Settings;
import dev.heddle.internal.model.harness.Fixture;
import dev.heddle.internal.model.harness.LockHarness;
import dev.heddle.internal.model.sampling.Sampler;
import dev.heddle.internal.model.search.Explainer;
import dev.heddle.internal.model.search.Witness;
import dev.heddle.internal.model.search.WorkCounter;
import dev.heddle.internal.result.Counterexample;
import dev.heddle.internal.result.FindingsBuilder;
import dev.heddle.internal.result.PropertyFinding;
import dev.heddle.internal.scenario.Plan;
import dev.heddle.internal.scenario.ReplayToken;
import dev.heddle.internal.util.TextFormat;
import dev.heddle.vm.internal.IdentityLayout;
import dev.heddle.vm.internal.MemoryModel;
import org.jspecify.annotations.Nullable;

/** Samples the runs of a lock whose processes each make a few rounds, for mutual exclusion and deadlock. */
final class LockSampler extends ModelChecker {
    private static final int DEFAULT_ROUNDS = 3;

    private final LockTest test;

    LockSampler(LockTest test, Settings settings) {
        super(settings, test.factory);
        this.test = test;
    }

    @Override
    void check(FindingsBuilder findings) {
        int rounds = test.rounds == Settings.UNSET ? DEFAULT_ROUNDS : test.rounds;
        Fixture fixture = newFixture(
                settings.reductions.forSampling(),
                test.processes,
                Plan.THREAD_PREFIX,
                IdentityLayout.USUAL,
                settings.isWeak() ? MemoryModel.WEAK : MemoryModel.SEQUENTIAL);
        fixture.machine.setSalt(settings.seed);
        fixture.construct(test.factory, test.factoryArguments());
        LockHarness harness = new LockHarness(fixture, test);
        harness.setRounds(rounds);
        harness.judgeExclusion();
        findings.setSubject(fixture.subjectName());
        findings.setScenarios(1);
        findings.setBounds(test.processes + (test.processes == 1 ? " process, " : " processes, ")
                + TextFormat.count(rounds, "round") + " each");
        WorkCounter work = new WorkCounter(this);
        Sampler sampler = new Sampler(() -> harness, settings.seed);
        sampler.setRuns(settings.sampledRuns > 0 ? settings.sampledRuns : Long.MAX_VALUE);
        Witness witness = sample(sampler, work);
        findings.setRuns(work.runs);
        findings.setSteps(work.steps);
        MemoryFindings memory = new MemoryFindings();
        memory.open = 1;
        if (witness != null) {
            Counterexample found = new Explainer(harness, settings.seed, null)
                    .witness(Shortening.shorten(harness, witness, settings, untimed()));
            memory.fault = settings.isWeak() ? found : null;
            memory.decide(settings, findings);
            findings.fail(found);
            return;
        }
        findings.addGap("the lock " + SafetySearch.gapAtTimeLimit(settings));
        describe(sampler.caveats, findings);
        findings.decide(Property.MUTUAL_EXCLUSION, PropertyFinding.of(Verdict.PASSED));
        findings.decide(Property.DEADLOCK_FREEDOM, PropertyFinding.of(Verdict.PASSED));
        memory.decide(settings, findings);
        findings.conclude(settings.required);
    }

    private @Nullable Witness sample(Sampler sampler, WorkCounter work) {
        long route = settings.replay == null ? ReplayToken.PLAIN_ROUTE : ReplayToken.parse(settings.replay).route;
        if (route >= ReplayToken.FIRST_RUN) {
            return sampler.replay(route, work);
        }
        Witness witness = null;
        try {
            while (witness == null && sampler.hasMore()) {
                witness = sampler.next(work);
            }
        } catch (WorkCounter.CancelledException e) {
            if (work.runs == 0) {
                throw e;
            }
        }
        return witness;
    }
}
