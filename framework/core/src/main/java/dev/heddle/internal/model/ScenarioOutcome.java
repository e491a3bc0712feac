package dev.heddle.internal.model;

import dev.heddle.Property;
import dev.heddle.internal.model.liveness.ProgressOutcome;
import dev.heddle.internal.model.search.WorkCounter;
import dev.heddle.internal.result.Counterexample;
import dev.heddle.internal.result.FailureKind;
import dev.heddle.internal.scenario.Plan;
import java.util.LinkedHashSet;
import java.util.Set;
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

    final Set<String> sampled = new LinkedHashSet<>();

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
}
