package dev.heddle.internal.model;

import dev.heddle.Property;
import dev.heddle.internal.model.harness.LockHarness;
import dev.heddle.internal.model.search.Explainer;
import dev.heddle.internal.model.search.Witness;
import dev.heddle.internal.model.search.WorkCounter;
import dev.heddle.internal.result.Counterexample;
import dev.heddle.internal.result.FindingsBuilder;
import dev.heddle.internal.result.PropertyFinding;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the searches of a lock have refuted so far: the first counterexample to each property, and the first other fault. */
final class LockFaults {
    final Map<Property, Counterexample> refuted = new EnumMap<>(Property.class);

    /** An exception or a broken invariant, which fails the check whatever it requires. */
    @Nullable
    Counterexample fault;

    void add(Property property, @Nullable Counterexample found) {
        if (found != null) {
            refuted.putIfAbsent(property, found);
        }
    }

    void addFault(@Nullable Counterexample found) {
        fault = fault != null ? fault : found;
    }

    /** A process that is trying while nobody enters also starves. */
    void addDeadlock(@Nullable Counterexample found) {
        add(Property.DEADLOCK_FREEDOM, found);
        add(Property.STARVATION_FREEDOM, found);
    }

    /** The first of a fault, a collision and a deadlock. */
    @Nullable
    Counterexample worst() {
        return fault != null
                ? fault
                : refuted.getOrDefault(Property.MUTUAL_EXCLUSION, refuted.get(Property.DEADLOCK_FREEDOM));
    }

    /** A part of a graph lies around one path, so safety also gets the schedules that are likeliest to break it. */
    void sample(LockHarness harness, int maxStates, long seed, WorkCounter work) {
        harness.judgeExclusion();
        Witness witness = new SafetySearch(harness).run(maxStates, seed, work).witness();
        if (witness == null) {
            return;
        }
        Counterexample found = new Explainer(harness, seed, null).witness(witness);
        switch (witness.failure().kind()) {
            case MUTUAL_EXCLUSION -> add(Property.MUTUAL_EXCLUSION, found);
            case DEADLOCK, LIVELOCK -> addDeadlock(found);
            default -> addFault(found);
        }
    }

    /** Overrules each finding that has no counterexample of its own. */
    void applyTo(FindingsBuilder findings) {
        refuted.forEach((property, found) -> {
            PropertyFinding known = findings.findingOn(property);
            if (known == null || known.counterexample() == null) {
                findings.decide(property, PropertyFinding.violated(found));
            }
        });
    }
}
