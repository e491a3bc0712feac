package dev.heddle.internal.model.liveness;

import dev.heddle.Property;
import dev.heddle.Verdict;
import dev.heddle.internal.description.LockTest;
import dev.heddle.internal.model.harness.Fact;
import dev.heddle.internal.model.harness.LockHarness;
import dev.heddle.internal.model.liveness.graph.Components;
import dev.heddle.internal.model.liveness.graph.StateGraph;
import dev.heddle.internal.model.liveness.graph.Subgraph;
import dev.heddle.internal.model.search.Explainer;
import dev.heddle.internal.model.search.Lasso;
import dev.heddle.internal.result.Counterexample;
import dev.heddle.internal.result.Failure;
import dev.heddle.internal.result.FailureKind;
import dev.heddle.internal.result.FindingsBuilder;
import dev.heddle.internal.result.PropertyFinding;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Decides the properties of a lock on its state graph, under weak fairness. */
public final class LockProperties {
    private static final List<Property> STARVATION = List.of(
            Property.STARVATION_FREEDOM, Property.READER_STARVATION_FREEDOM, Property.WRITER_STARVATION_FREEDOM);
    private static final List<Property> LIVENESS = List.of(
            Property.DEADLOCK_FREEDOM,
            Property.STARVATION_FREEDOM,
            Property.BOUNDED_EXIT,
            Property.CONCURRENT_READING,
            Property.READER_STARVATION_FREEDOM,
            Property.WRITER_STARVATION_FREEDOM);

    private final LockHarness harness;
    private final StateGraph graph;
    private final LockHazards hazards;
    private final Explainer explainer;
    private final LockTest test;
    private final int rounds;
    private final FindingsBuilder findings;
    private final PropertyFinding holds;

    public LockProperties(
            LockHarness harness,
            StateGraph graph,
            Explainer explainer,
            LockTest test,
            int rounds,
            FindingsBuilder findings) {
        this.harness = harness;
        this.graph = graph;
        this.hazards = new LockHazards(harness, graph, explainer);
        this.explainer = explainer;
        this.test = test;
        this.rounds = rounds;
        this.findings = findings;
        holds = PropertyFinding.of(findings.coverage());
    }

    /** Takes a way to build the graph for other numbers of rounds, after which the harness explains nothing more. */
    public void decide(IntFunction<StateGraph> builder) {
        Overtaking overtaking = new Overtaking(harness, graph, explainer, test.processes, holds);
        Spinning spinning = new Spinning(harness, graph, explainer, test.processes);
        findings.decide(Property.MUTUAL_EXCLUSION, unless(hazards.collision()));
        findings.decide(Property.DEADLOCK_FREEDOM, unless(hazards.deadlock()));
        PropertyFinding starvationFreedom =
                starvationFreedom("enters", process -> new Subgraph(graph, Fact.TRYING.of(process)));
        boolean ordered = false;
        if (test.doorway != null) {
            PropertyFinding fcfs = overtaking.firstComeFirstServed();
            ordered = fcfs.verdict().holds();
            findings.decide(Property.FCFS, fcfs);
            findings.decide(
                    Property.BOUNDED_WAITING, overtaking.boundedWaiting(ordered ? LockHarness.FOREVER : rounds));
        }
        boolean isOrdered = ordered;
        if (ordered && BoundedStarvation.canWaitInDoorway(graph, test.processes)) {
            findings.addNote("A process can be kept waiting inside the doorway, and order counts only from its end.");
        }
        findings.decide(Property.STARVATION_FREEDOM, starvationFreedom);
        findings.decide(Property.BOUNDED_EXIT, boundedExit());
        findings.decide(Property.LOCAL_SPINNING, spinning.localSpinning(holds));
        findings.decide(Property.RACE_FREEDOM, unless(hazards.race()));
        if (harness.hasReaders()) {
            findings.decide(Property.CONCURRENT_READING, unless(hazards.excludedReader()));
            findings.decide(Property.READER_STARVATION_FREEDOM, starvationFreedomOfSide(true));
            findings.decide(Property.WRITER_STARVATION_FREEDOM, starvationFreedomOfSide(false));
        }
        if (graph.hasFailure) {
            withdraw(hasRivals() ? LIVENESS : List.of(Property.values()));
        } else if (rounds != LockHarness.FOREVER) {
            qualifyStarvation(() -> new BoundedStarvation(graph, test.processes, rounds, builder, !harness.hasReaders())
                    .decide(holds.verdict(), isOrdered, overtaking.mostEntriesWhileHeldUp(spinning)));
        }
    }

    /** Within bounded rounds, not to have seen starvation does not rule it out. */
    private void qualifyStarvation(Supplier<PropertyFinding> withinRounds) {
        PropertyFinding qualified = null;
        for (Property property : STARVATION) {
            PropertyFinding finding = findings.findingOn(property);
            if (finding != null && finding.verdict().holds()) {
                qualified = qualified != null ? qualified : withinRounds.get();
                findings.decide(property, qualified);
            }
        }
    }

    private PropertyFinding unless(@Nullable Counterexample found) {
        return found == null ? holds : PropertyFinding.violated(found);
    }

    /** Whether two processes ever enter, or the one if there is no other. */
    private boolean hasRivals() {
        long entered = 0;
        for (int state = 0; state < graph.states(); state++) {
            entered |= graph.label(state) & Fact.CRITICAL.ofAnyone();
        }
        return Long.bitCount(entered) >= Math.min(2, test.processes);
    }

    /** A process that throws leaves the graph's cycles without having got where it was going. */
    private void withdraw(List<Property> properties) {
        for (Property property : properties) {
            PropertyFinding finding = findings.findingOn(property);
            if (finding != null && finding.verdict().holds()) {
                findings.decide(property, PropertyFinding.of(Verdict.UNDECIDED, "A process throws. Mend that first."));
            }
        }
    }

    private PropertyFinding starvationFreedomOfSide(boolean reads) {
        return starvationFreedom(
                reads ? "gets to read" : "gets to write",
                process -> new Subgraph(graph, Fact.TRYING.of(process))
                        .where(label -> Fact.READING.holdsOf(process, label) == reads));
    }

    /** Takes, by process, the states in which it is trying. */
    private PropertyFinding starvationFreedom(String success, IntFunction<Subgraph> trying) {
        List<Integer> starving = new ArrayList<>();
        for (int process = 0; process < test.processes; process++) {
            if (!new Components(trying.apply(process)).fair().isEmpty()) {
                starving.add(process);
            }
        }
        if (starving.isEmpty()) {
            return holds;
        }
        Failure failure = new Failure(
                FailureKind.STARVATION,
                harness.nameOf(starving.get(0)) + " never " + success + ", in a run that is fair to every process.");
        Counterexample first = hazards.fairRun(trying.apply(starving.get(0)), lasso -> failure);
        return new PropertyFinding(Verdict.VIOLATED, OptionalInt.empty(), starving, first, "");
    }

    private PropertyFinding boundedExit() {
        for (int process = 0; process < test.processes; process++) {
            Components components = new Components(new Subgraph(graph, Fact.EXITING.of(process)));
            Failure failure = new Failure(
                    FailureKind.UNBOUNDED_EXIT, harness.nameOf(process) + " can be kept waiting in unlock.");
            Lasso lasso = ProgressChecker.holdUp(components, process);
            if (lasso != null) {
                return PropertyFinding.violated(explainer.lasso(graph.moves(lasso), recorder -> failure));
            }
        }
        return holds;
    }
}
