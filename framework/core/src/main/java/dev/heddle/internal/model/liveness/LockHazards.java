package dev.heddle.internal.model.liveness;

import dev.heddle.internal.model.harness.Fact;
import dev.heddle.internal.model.harness.Harness;
import dev.heddle.internal.model.harness.LockHarness;
import dev.heddle.internal.model.liveness.graph.Components;
import dev.heddle.internal.model.liveness.graph.GraphCursor;
import dev.heddle.internal.model.liveness.graph.Paths;
import dev.heddle.internal.model.liveness.graph.StateGraph;
import dev.heddle.internal.model.liveness.graph.Subgraph;
import dev.heddle.internal.model.search.Explainer;
import dev.heddle.internal.model.search.Lasso;
import dev.heddle.internal.result.Counterexample;
import dev.heddle.internal.result.Failure;
import dev.heddle.internal.result.FailureKind;
import java.util.BitSet;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Seeks the runs that every search of a lock must rule out, whichever calls its processes make. Each method gives one, or null. */
public final class LockHazards {
    private final LockHarness harness;
    private final StateGraph graph;
    private final Paths paths;
    private final Explainer explainer;

    public LockHazards(LockHarness harness, StateGraph graph, Explainer explainer) {
        this.harness = harness;
        this.graph = graph;
        this.paths = new Paths(graph);
        this.explainer = explainer;
    }

    /** An exception or a broken invariant, which fails the check whatever it requires. */
    public @Nullable Counterexample fault() {
        if (!graph.refused.isEmpty()) {
            return explainer.path(
                    graph.moves(paths.toAny(graph.refused)), recorder -> Objects.requireNonNull(harness.inspect()));
        }
        int[] crash = graph.hasFailure ? paths.toEdge((state, edge) -> graph.has(edge, Harness.FAILED)) : null;
        return crash == null
                ? null
                : explainer.path(graph.moves(crash), recorder -> Objects.requireNonNull(recorder.failure()));
    }

    public BitSet collisions() {
        BitSet collisions = new BitSet();
        for (int state = 0; state < graph.states(); state++) {
            if (Fact.isCollision(graph.label(state))) {
                collisions.set(state);
            }
        }
        return collisions;
    }

    public @Nullable Counterexample collision() {
        BitSet collisions = collisions();
        return collisions.isEmpty()
                ? null
                : explainer.path(graph.moves(paths.toAny(collisions)), recorder -> harness.collision());
    }

    public @Nullable Counterexample race() {
        return graph.racy.isEmpty() ? null : explainer.race(graph.moves(paths.toAny(graph.racy)));
    }

    /**
     * No process enters again, or an {@code unlock} never ends although nobody holds the lock. A run counts only once calls
     * have stopped beginning, since attempts that give up can get in each other's way for ever and break no promise.
     */
    public @Nullable Counterexample deadlock() {
        Counterexample found = fairRun(
                settled(Fact.TRYING.ofAnyone()),
                lasso -> hang(
                        lasso,
                        "No process ever enters again, with " + harness.namesOf(Fact.TRYING) + " still trying."));
        return found != null
                ? found
                : ofAnyProcess(process -> fairRun(
                        settled(Fact.EXITING.of(process)),
                        lasso -> hang(
                                lasso,
                                harness.nameOf(process) + " never returns from " + harness.callName(process)
                                        + ", though no other process is in the critical section.")));
    }

    /** A process that polls with {@code tryLock} would never enter. */
    public @Nullable Counterexample refusalOfFreeLock() {
        GraphCursor cursor = new GraphCursor(harness, graph);
        BitSet refusing = new BitSet();
        for (int state = 0; state < graph.states(); state++) {
            if (graph.label(state) == 0) {
                cursor.moveTo(state);
                refusing.set(state, harness.refusalOfFreeLock() != null);
            }
        }
        return refusing.isEmpty()
                ? null
                : explainer.path(
                        graph.moves(paths.toAny(refusing)),
                        recorder -> Objects.requireNonNull(harness.refusalOfFreeLock()));
    }

    /** A call that should give up waits for a holder to leave. */
    public @Nullable Counterexample stuckAbort() {
        return ofAnyProcess(process -> fairRun(
                settled(Fact.ABORTING.of(process)).excusing(Fact.CRITICAL::processesIn),
                lasso -> new Failure(
                        FailureKind.NOT_ABORTABLE,
                        harness.callName(process) + " in " + harness.nameOf(process)
                                + " should give up, but waits for as long as the lock is held.")));
    }

    /** A reader waits for other readers to leave, with no writer about. */
    public @Nullable Counterexample excludedReader() {
        return ofAnyProcess(process -> fairRun(
                settled(Fact.TRYING.of(process))
                        .where(label -> (label & Fact.CRITICAL.ofAnyone()) != 0
                                && Fact.ACTIVE.processesIn(label) == Fact.READING.processesIn(label))
                        .excusing(Fact.CRITICAL::processesIn),
                lasso -> new Failure(
                        FailureKind.READER_EXCLUDED,
                        harness.nameOf(process) + " cannot start to read until " + harness.namesOf(Fact.CRITICAL)
                                + " has left, though no writer holds or wants the lock.")));
    }

    /** A holder never returns from taking the lock again, or from giving that hold back. */
    public @Nullable Counterexample stuckHolder() {
        return ofAnyProcess(process -> fairRun(
                settled(Fact.CRITICAL.of(process)),
                lasso -> new Failure(
                        FailureKind.NOT_REENTRANT,
                        harness.nameOf(process) + " holds the lock, and never returns from a further "
                                + harness.callName(process) + ".")));
    }

    /** The states with some facts, and the moves by which nobody begins a call or enters. */
    private Subgraph settled(long facts) {
        return new Subgraph(graph, facts, Subgraph.ALL_THREADS, Harness.ENTERED | Harness.BEGAN_CALL);
    }

    private static Failure hang(Lasso lasso, String message) {
        return new Failure(lasso.loop().length == 0 ? FailureKind.DEADLOCK : FailureKind.LIVELOCK, message);
    }

    private @Nullable Counterexample ofAnyProcess(IntFunction<@Nullable Counterexample> search) {
        Counterexample found = null;
        for (int process = 0; found == null && process < harness.processes(); process++) {
            found = search.apply(process);
        }
        return found;
    }

    /** A fair run that stays in a part of the graph for ever. */
    @Nullable
    Counterexample fairRun(Subgraph part, Function<Lasso, Failure> description) {
        Components components = new Components(part);
        BitSet fair = components.fair();
        if (fair.isEmpty()) {
            return null;
        }
        Lasso lasso = paths.fairCycle(components, fair);
        return explainer.lasso(graph.moves(lasso), recorder -> description.apply(lasso));
    }
}
