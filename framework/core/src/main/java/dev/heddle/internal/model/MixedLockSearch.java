package dev.heddle.internal.model;

import dev.heddle.Property;
import dev.heddle.internal.model.harness.LockHarness;
import dev.heddle.internal.model.liveness.LockHazards;
import dev.heddle.internal.model.liveness.graph.GraphBuilder;
import dev.heddle.internal.model.liveness.graph.StateGraph;
import dev.heddle.internal.model.liveness.graph.StateGraph.Extent;
import dev.heddle.internal.model.search.Explainer;
import dev.heddle.internal.model.search.WorkCounter;
import dev.heddle.internal.result.Counterexample;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Searches a lock whose processes do more than lock and unlock: they give up, are interrupted, or take it again. That has
 * far more states, so the search starts with one round and goes as far as fits.
 */
final class MixedLockSearch {
    /** A second round takes about this many times the states of one, and each later search about the next many. */
    private static final int SECOND_GROWTH = 40;

    private static final int LATER_GROWTH = 8;
    /** What a search that nobody asked for may take. */
    private static final int OPTIONAL_STATES = 300_000;

    private static final int SAMPLED_STATES = 60_000;

    final LockFaults faults = new LockFaults();
    /** The most rounds whose search was complete: 0 if none was, or {@link LockHarness#FOREVER}. */
    int rounds;

    int states;
    /** Whether some accesses might behave otherwise under a weak memory model. */
    boolean hasUnorderedPair;

    private final LockHarness harness;
    private final boolean nests;
    private final long seed;
    private final int maxStates;
    private final WorkCounter work;

    MixedLockSearch(LockHarness harness, boolean nests, long seed, int maxStates, WorkCounter work) {
        this.harness = harness;
        this.nests = nests;
        this.seed = seed;
        this.maxStates = maxStates;
        this.work = work;
        if (nests) {
            harness.allowNesting();
        }
        harness.setUp();
    }

    /** Says whether the search with one round was complete, or found a failure. Takes whether there is a cheaper way. */
    boolean start(boolean hasFallback) {
        return search(1, hasFallback ? Math.min(maxStates, OPTIONAL_STATES) : maxStates) || faults.worst() != null;
    }

    /** Takes the rounds that are wanted at most, and whether the user asked for them, so that they are worth any effort. */
    void deepen(int most, boolean insists) {
        int forever = LockHarness.FOREVER;
        int[] steps = most == forever ? new int[] {2, forever, 3} : new int[] {2, most};
        for (int next : steps) {
            boolean isWanted = rounds > 0 && rounds != most && rounds != forever && faults.worst() == null;
            long expected = (long) states * (rounds == 1 ? SECOND_GROWTH : LATER_GROWTH);
            int budget = Math.min(maxStates, rounds == 1 ? OPTIONAL_STATES : OPTIONAL_STATES / 4);
            if (isWanted && (insists || expected <= budget)) {
                // States that repeat at all have mostly been seen within two rounds.
                int limit = insists ? maxStates : next == forever ? (int) expected : budget;
                if (!search(next, limit) && next != forever) {
                    break;
                }
            }
        }
        for (int count = rounds + 1; rounds >= 0 && count <= (most == 1 ? 1 : 2) && faults.worst() == null; count++) {
            harness.setRounds(count);
            faults.sample(harness, Math.min(maxStates, SAMPLED_STATES), seed, work);
        }
    }

    private boolean search(int count, int limit) {
        harness.setRounds(count);
        StateGraph graph = GraphBuilder.build(harness, limit, count == LockHarness.FOREVER, work);
        LockHazards hazards = new LockHazards(harness, graph, new Explainer(harness, seed, null));
        faults.addFault(hazards.fault());
        seek(Property.MUTUAL_EXCLUSION, hazards::collision);
        seek(Property.RACE_FREEDOM, hazards::race);
        // A process that throws leaves the others waiting.
        if (faults.fault == null) {
            seek(Property.REENTRANCY, nests ? hazards::stuckHolder : () -> null);
            faults.addDeadlock(hazards.deadlock());
            seek(Property.DEADLOCK_FREEDOM, hazards::refusalOfFreeLock);
            seek(Property.ABORTABILITY, hazards::stuckAbort);
            seek(Property.CONCURRENT_READING, harness.hasReaders() ? hazards::excludedReader : () -> null);
        }
        hasUnorderedPair |= graph.hasUnorderedPair;
        boolean isComplete = graph.extent == Extent.COMPLETE;
        if (isComplete || rounds == 0) {
            rounds = isComplete ? count : 0;
            states = graph.states();
        }
        graph.discard();
        return isComplete;
    }

    private void seek(Property property, Supplier<@Nullable Counterexample> search) {
        if (!faults.refuted.containsKey(property)) {
            faults.add(property, search.get());
        }
    }
}
