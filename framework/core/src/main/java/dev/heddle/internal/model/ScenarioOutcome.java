package dev.heddle.internal.model;

import dev.heddle.Property;
import dev.heddle.internal.result.Counterexample;
import dev.heddle.internal.result.Kind;
import dev.heddle.internal.scenario.Plan;
import dev.heddle.internal.search.Effort;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What checking one scenario came to. It depends on the scenario and the settings alone. */
final class ScenarioOutcome {
    /** How far adversaries were followed. */
    enum Challenge {
        /** Through every run, however long. */
        ENDLESS,
        /** For so many rounds that more of them added no step. */
        LEVELLED,
        /** Not far enough to show anything. */
        CUT
    }

    final Plan plan;
    final Effort effort;

    /** Whether counterexamples are wanted, and not just the fact of a failure. */
    final boolean explains;

    /** False if a call before the parallel part rightly blocked. */
    boolean ran = true;

    @Nullable
    Kind kind;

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

    /** By the operation's index. */
    final Map<Integer, Integer> mostSteps = new TreeMap<>();

    /** Why no progress property could be decided. */
    @Nullable
    String progressUnknown;

    /** Why wait-freedom could not be. */
    @Nullable
    String waitUnknown;

    /** By the operation's name, how its calls fared against adversaries. */
    final Map<String, Set<Challenge>> challenges = new TreeMap<>();

    /** What stopped the check of this scenario. */
    @Nullable
    Throwable error;

    ScenarioOutcome(Plan plan, Effort effort, boolean explains) {
        this.plan = plan;
        this.effort = effort;
        this.explains = explains;
    }

    void violate(Property property, Kind how, Supplier<Counterexample> explanation) {
        violated = property;
        kind = how;
        counterexample = explains ? explanation.get() : null;
    }
}
