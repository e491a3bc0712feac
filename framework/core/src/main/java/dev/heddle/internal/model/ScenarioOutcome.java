package dev.heddle.internal.model;

import dev.heddle.Property;
import dev.heddle.internal.judge.Observations;
import dev.heddle.internal.model.liveness.ProgressOutcome;
import dev.heddle.internal.model.search.WorkCounter;
import dev.heddle.internal.result.Completeness;
import dev.heddle.internal.result.Counterexample;
import dev.heddle.internal.result.FailureKind;
import dev.heddle.internal.scenario.Plan;
import dev.heddle.vm.internal.Caveats;
import dev.heddle.vm.internal.Hits;
import dev.heddle.vm.internal.IdentityLayout;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What checking one scenario came to. It depends on the scenario and the settings alone. */
final class ScenarioOutcome {

    final Plan plan;
    final WorkCounter work;

    /** Whether counterexamples are wanted, and not just the fact of a failure. */
    final boolean explains;

    /** False if a call before the parallel part rightly blocked. */
    boolean ran = true;

    @Nullable
    FailureKind kind;

    /** With a kind of failure, the property that it refutes, if it refutes one. */
    @Nullable
    Property violated;

    @Nullable
    Counterexample counterexample;

    boolean racy;

    @Nullable
    Counterexample race;

    /** Why the search was not complete. */
    @Nullable
    String gap;

    final Caveats caveats = new Caveats();

    @Nullable
    Observations observations;

    /** What sampled runs saw besides. */
    @Nullable
    Observations sampledObservations;

    /** Whether its search was cut, or a sampled run failed, so that the sampled runs count. */
    boolean isSampled;

    /** Whether Java's memory model may allow it more than sequential consistency does, and whether accesses were seen that say so. */
    boolean leavesMemoryOpen;

    boolean hasUnorderedPair;

    /** Whether its calls can make each other retry without end. */
    boolean chases;

    Hits hits = new Hits();
    boolean isOfAllSmallScenarios;

    @Nullable
    Completeness completeness;
    /** The thread ids and identity hashes that it was checked under. */
    IdentityLayout layout = IdentityLayout.USUAL;

    @Nullable
    ProgressOutcome progress;

    /** What stopped the check of this scenario. */
    @Nullable
    Throwable error;

    ScenarioOutcome(Plan plan, WorkCounter work, boolean explains) {
        this.plan = plan;
        this.work = work;
        this.explains = explains;
    }

    /** For work that counts as no scenario. */
    static ScenarioOutcome ofNoScenario(WorkCounter work) {
        ScenarioOutcome outcome =
                new ScenarioOutcome(new Plan(List.of(), List.of(), List.of(), 0, Plan.GENERATED), work, false);
        outcome.ran = false;

        return outcome;
    }

    /** Adds what the same scenario came to under another layout, where it did not fail either. */
    void include(ScenarioOutcome other) {
        caveats.addAll(other.caveats);
        hits.addAll(other.hits);
        gap = gap != null ? gap : other.gap;
        race = racy ? race : other.race;
        racy |= other.racy;
        leavesMemoryOpen |= other.leavesMemoryOpen;
        hasUnorderedPair |= other.hasUnorderedPair;
    }
}
