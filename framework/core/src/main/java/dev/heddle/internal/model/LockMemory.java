package dev.heddle.internal.model;

import dev.heddle.Property;
import dev.heddle.internal.description.LockTest;
import dev.heddle.internal.description.Settings;
import dev.heddle.internal.model.harness.Fixture;
import dev.heddle.internal.model.harness.LockHarness;
import dev.heddle.internal.model.liveness.graph.StateGraph;
import dev.heddle.internal.model.liveness.graph.StateGraph.Extent;
import dev.heddle.internal.model.search.Explainer;
import dev.heddle.internal.model.search.Witness;
import dev.heddle.internal.model.search.WorkCounter;
import dev.heddle.internal.result.FindingsBuilder;
import dev.heddle.internal.result.PropertyFinding;
import dev.heddle.internal.scenario.ReplayToken;
import dev.heddle.vm.internal.CannotRunException;
import dev.heddle.vm.internal.IdentityLayout;
import dev.heddle.vm.internal.MemoryModel;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Searches a lock again where its accesses are unordered: by happens-before for a race, and under Java's memory model for a fault. */
final class LockMemory {
    private static final int STATES = 1_000_000;

    private final ModelChecker check;
    private final LockTest test;
    private final Settings settings;
    private final String namePrefix;
    private final MemoryFindings memory = new MemoryFindings();

    LockMemory(ModelChecker check, LockTest test, String namePrefix) {
        this.check = check;
        this.test = test;
        this.settings = check.settings;
        this.namePrefix = namePrefix;
    }

    /** Comes after the other properties have been decided. Takes the rounds of the graph that was built for them. */
    void decide(StateGraph graph, int rounds, FindingsBuilder findings, WorkCounter work) {
        memory.open = graph.hasUnorderedPair || graph.extent != Extent.COMPLETE ? 1 : 0;
        PropertyFinding races = findings.findingOn(Property.RACE_FREEDOM);
        boolean seeksRace = races != null && races.counterexample() == null;
        if (seeksRace && (settings.requires(Property.RACE_FREEDOM) ? memory.open > 0 : graph.hasUnorderedPair)) {
            search(
                    MemoryModel.HAPPENS_BEFORE,
                    rounds,
                    settings.requires(Property.RACE_FREEDOM) ? work : null,
                    findings);
        }
        if (settings.isWeak() ? memory.open > 0 : graph.hasUnorderedPair) {
            search(MemoryModel.WEAK, rounds, settings.isWeak() ? work : null, findings);
        }
        if (settings.isWeak() && memory.open > 0) {
            findings.addNote(
                    "Under Java's memory model, mutual exclusion and deadlock were decided for the blocking calls. All else was decided under sequential consistency.");
            if (!Set.of(
                            Property.MUTUAL_EXCLUSION,
                            Property.DEADLOCK_FREEDOM,
                            Property.RACE_FREEDOM,
                            Property.JAVA_MEMORY_MODEL)
                    .containsAll(settings.required)) {
                findings.addGap("a required property was decided under sequential consistency alone");
            }
        }
        memory.decide(settings, findings);
    }

    /** Takes the check's own counter if the test asked for this search. Otherwise it has a small budget, and cannot change the verdict. */
    private void search(MemoryModel model, int rounds, @Nullable WorkCounter asked, FindingsBuilder findings) {
        boolean isWeak = model == MemoryModel.WEAK;
        WorkCounter work = asked != null
                ? asked
                : WorkCounter.upTo(
                        isWeak ? MemoryFindings.STEPS_FOR_FAULTS : MemoryFindings.STEPS_FOR_RACES, WorkCounter.NEVER);
        Fixture fixture =
                check.newFixture(settings.reductions, test.processes, namePrefix, IdentityLayout.USUAL, model);
        fixture.machine.setSalt(settings.seed);
        fixture.construct(test.factory, test.factoryArguments());
        LockHarness harness = new LockHarness(fixture, test);
        harness.setRounds(rounds);
        harness.judgeExclusion();
        harness.setUp();
        SafetySearch.Outcome outcome;
        try {
            outcome = new SafetySearch(harness).run(check.maxStates(STATES, 400), settings.seed, work);
        } catch (WorkCounter.CancelledException | CannotRunException e) {
            if (asked != null) {
                throw e;
            }
            return;
        }
        Explainer explainer = new Explainer(harness, settings.seed, null);
        Witness witness = outcome.witness();
        SafetySearch.Race race = outcome.race();
        if (isWeak && witness != null) {
            memory.fault =
                    explainer.witness(Shortening.shorten(harness, witness, new Settings(), ModelChecker.untimed())
                            .by(ReplayToken.PLAIN_ROUTE));
        } else if (race != null) {
            findings.decide(Property.RACE_FREEDOM, PropertyFinding.violated(explainer.race(race.schedule())));
        } else if (asked != null) {
            findings.addGaps(fixture.machine.assumptions().caveats().gaps());
            findings.addGaps(
                    outcome.gap() == null ? List.of() : List.of("under Java's memory model the lock " + outcome.gap()));
        } else if (isWeak) {
            memory.covered = outcome.gap() == null ? 1 : 0;
            memory.isCut = !fixture.machine.assumptions().caveats().gaps().isEmpty();
        }
    }
}
