package dev.heddle.grader.internal.child;

import dev.heddle.Check;
import dev.heddle.LockCheck;
import dev.heddle.MisuseException;
import dev.heddle.ObjectCheck;
import dev.heddle.Property;
import dev.heddle.Result;
import dev.heddle.Verdict;
import dev.heddle.grader.internal.assembly.Build;
import dev.heddle.grader.internal.assignment.CheckPlan;
import dev.heddle.grader.internal.assignment.Item;
import dev.heddle.grader.internal.assignment.Rules;
import dev.heddle.grader.internal.confinement.Blame;
import dev.heddle.grader.internal.confinement.BuildLoader;
import dev.heddle.grader.internal.confinement.ConfiningLoader;
import dev.heddle.grader.internal.confinement.ProvidedCalls;
import dev.heddle.grader.internal.score.Outcome;
import dev.heddle.grader.internal.score.Status;
import dev.heddle.internal.report.ReportedResult;
import dev.heddle.internal.report.text.TextReport;
import dev.heddle.internal.result.Counterexample;
import dev.heddle.internal.result.FailureKind;
import dev.heddle.internal.result.Findings;
import dev.heddle.internal.result.FindingsBuilder;
import dev.heddle.testsuites.internal.contracts.Contract;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;

/** Runs the searches that one check needs, and tells the outcome of each of its items. */
final class CheckRun {
    private static final Set<Property> PROGRESS = EnumSet.range(Property.OBSTRUCTION_FREEDOM, Property.WAIT_FREEDOM);
    private static final Set<Property> NEED_DOORWAY = EnumSet.of(Property.FCFS, Property.BOUNDED_WAITING);

    /** What the page shows, by title. */
    final Map<String, Findings> exhibits = new LinkedHashMap<>();

    private final CheckPlan plan;
    private final Rules rules;
    private final ProvidedCalls providedCalls;
    private final Build build;
    private final BiConsumer<String, Outcome> out;
    private final Set<Item> untold;

    CheckRun(CheckPlan plan, ConfiningLoader.Enforcement enforcement, Build build, BiConsumer<String, Outcome> out) {
        this.plan = plan;
        this.rules = enforcement.rules();
        this.providedCalls = enforcement.providedCalls();
        this.build = build;
        this.out = out;
        untold = new LinkedHashSet<>(plan.items());
    }

    void on(BuildLoader loader) {
        if (plan.suite() == null && !build.testError().isEmpty()) {
            tell(item -> true, item -> new Outcome(Status.UNDECIDED, build.testError()));
            return;
        }
        try {
            run(CheckFactory.of(plan, loader));
        } catch (ReflectiveOperationException | RuntimeException | LinkageError e) {
            tell(item -> true, item -> Outcomes.ofRefusal(e, plan.suite() != null));
        }
    }

    private void run(Check<?> check) {
        Findings first = search(plan.name(), check);
        boolean isObject = check instanceof ObjectCheck;
        boolean goesOn = isObject && first.verdict().holds();
        tell(
                item -> item.asProperty() == Property.JAVA_MEMORY_MODEL
                        ? !first.verdict().holds()
                        : !goesOn || !PROGRESS.contains(item.asProperty()),
                item -> Outcomes.of(first, item.asProperty(), !isObject));
        for (Item item : List.copyOf(untold)) {
            Findings progress = search(item.title(), check.require(Objects.requireNonNull(item.asProperty())));
            tell(item::equals, each -> Outcomes.of(progress, each.asProperty(), false));
            // What fails only under Java's memory model takes nothing from what holds under sequential consistency.
            if (item.asProperty() != Property.JAVA_MEMORY_MODEL) {
                retract(progress);
            }
        }
        if (rules.exist() && !plan.stress() && first.verdict() != Verdict.UNDECIDED && !Outcomes.crashed(first)) {
            boolean countsSteps = goesOn && rules.steps() != Rules.UNLIMITED;
            out.accept(Rules.ID, countsSteps ? steps((ObjectCheck<?>) check) : Outcomes.RULES_KEPT);
        }
    }

    private Findings search(String title, Check<?> check) {
        Result result =
                check instanceof LockCheck<?> lock && !plan.doorway().isEmpty() ? withDoorway(lock) : check.run();
        Contract suite = plan.suite();
        Findings findings =
                OwnNames.removeFrom(ReportedResult.findingsOf(suite == null ? result : suite.interpret(result)));
        FindingsBuilder shown = new FindingsBuilder(findings);
        if (providedCalls.exist()) {
            // The search's own count takes in the variables of provided classes, which are no registers.
            shown.setRegisters(OptionalInt.empty());
            // Counting steps names every provided method, so it is no mistake that some were never called.
            shown.removeRemarks(remark ->
                    providedCalls.patterns().stream().anyMatch(pattern -> remark.contains('"' + pattern + '"')));
        }
        exhibits.put(title, shown.build());
        return findings;
    }

    /** A missing doorway costs only the properties that need one. */
    private Result withDoorway(LockCheck<?> lock) {
        try {
            return lock.doorway(plan.doorway()).run();
        } catch (MisuseException e) {
            tell(item -> NEED_DOORWAY.contains(item.asProperty()), item -> Outcomes.ofRefusal(e, true));
            return lock.run();
        }
    }

    /** A search for progress tries further schedules, and may meet a wrong result that the first did not. */
    private void retract(Findings later) {
        Counterexample found = later.counterexample();
        if (found != null && (found.failure().kind() == FailureKind.NOT_LINEARIZABLE || Outcomes.crashed(later))) {
            plan.items().forEach(item -> out.accept(item.id(), Outcomes.of(later, item.asProperty(), false)));
        }
    }

    private Outcome steps(ObjectCheck<?> check) {
        Findings findings;
        try {
            List<String> whole;
            do {
                whole = providedCalls.patterns();
                findings = search(
                        plan.name() + ": steps", check.stepBound(rules.steps()).atomic(whole.toArray(String[]::new)));
            } while (!whole.equals(providedCalls.patterns()));
        } catch (RuntimeException e) {
            return Outcomes.ofRefusal(e, false);
        }
        retract(findings);
        Counterexample found = findings.counterexample();
        if (found == null || !findings.properties().containsKey(Property.WAIT_FREEDOM)) {
            return findings.verdict().holds()
                    ? new Outcome(
                            Status.PASSED,
                            Outcomes.RULES_KEPT.summary(),
                            "",
                            List.of(),
                            plan.hidden() ? List.of() : findings.gaps())
                    : new Outcome(
                            Status.UNDECIDED,
                            "The steps of a call could not be counted.",
                            plan.hidden() ? "" : TextReport.of(findings));
        }
        String place = found.steps().stream()
                .flatMap(step -> Blame.place(build, step.stack()).stream())
                .reduce("The code", (earlier, later) -> later);
        return new Outcome(
                Status.FAILED,
                place + " takes a call past the " + rules.steps() + " steps that the assignment allows.",
                plan.hidden() ? "" : TextReport.of(found));
    }

    private void tell(Predicate<Item> which, Function<Item, Outcome> outcome) {
        for (Item item : untold.stream().filter(which).toList()) {
            untold.remove(item);
            out.accept(item.id(), outcome.apply(item));
        }
    }
}
