package dev.heddle.internal.result;

import dev.heddle.Property;
import dev.heddle.Verdict;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Collects what a strategy finds. The verdict is undecided until it says otherwise, so that no path out is green by accident. */
public final class FindingsBuilder {
    private String subject = "";
    private Verdict verdict = Verdict.UNDECIDED;
    private @Nullable Counterexample counterexample;
    private @Nullable Obstacle obstacle;
    private final Map<Property, PropertyFinding> properties = new EnumMap<>(Property.class);
    private String bounds = "";
    private final Set<String> assumptions = new LinkedHashSet<>();
    private String memoryModel = "sequential consistency";
    private final Set<String> gaps = new LinkedHashSet<>();
    private final List<String> notes = new ArrayList<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private final Map<String, Integer> mostSteps = new LinkedHashMap<>();
    private OptionalInt registers = OptionalInt.empty();
    private long scenarios;
    private long states;
    private long steps;
    private long runs;
    private Duration duration = Duration.ZERO;
    private @Nullable Supplier<@Nullable Run> sample;
    private String regressionTest = "";
    private @Nullable Reach reach;
    private List<Findings.Outcome> outcomes = List.of();

    public FindingsBuilder() {}

    /** Starts from a copy, for what is added around a strategy. */
    public FindingsBuilder(Findings from) {
        subject = from.subject();
        verdict = from.verdict();
        counterexample = from.counterexample();
        obstacle = from.obstacle();
        properties.putAll(from.properties());
        bounds = from.bounds();
        assumptions.addAll(from.assumptions());
        memoryModel = from.memoryModel();
        gaps.addAll(from.gaps());
        notes.addAll(from.notes());
        warnings.addAll(from.warnings());
        mostSteps.putAll(from.mostSteps());
        registers = from.registers();
        scenarios = from.scenarios();
        states = from.states();
        steps = from.steps();
        runs = from.runs();
        duration = from.duration();
        sample = from.sample();
        regressionTest = from.regressionTest();
        reach = from.reach();
        outcomes = from.outcomes();
    }

    public Findings build() {
        return new Findings(
                subject,
                verdict,
                counterexample,
                obstacle,
                Collections.unmodifiableMap(new EnumMap<>(properties)),
                bounds,
                List.copyOf(assumptions),
                memoryModel,
                List.copyOf(gaps),
                List.copyOf(notes),
                List.copyOf(warnings),
                Collections.unmodifiableMap(new LinkedHashMap<>(mostSteps)),
                registers,
                scenarios,
                states,
                steps,
                runs,
                duration,
                sample,
                regressionTest,
                counterexample == null ? reach : null,
                outcomes);
    }

    public void setSubject(String value) {
        subject = value;
    }

    public void setBounds(String value) {
        bounds = value;
    }

    public void setMemoryModel(String value) {
        memoryModel = value;
    }

    public void setRegisters(OptionalInt value) {
        registers = value;
    }

    public void setScenarios(long value) {
        scenarios = value;
    }

    public void setStates(long value) {
        states = value;
    }

    public void setSteps(long value) {
        steps = value;
    }

    public void setRuns(long value) {
        runs = value;
    }

    public void setDuration(Duration value) {
        duration = value;
    }

    public void setSample(@Nullable Supplier<@Nullable Run> value) {
        sample = value;
    }

    public void setRegressionTest(String value) {
        regressionTest = value;
    }

    public void setReach(Reach value) {
        reach = value;
    }

    public void setOutcomes(List<Findings.Outcome> reached) {
        outcomes = List.copyOf(reached);
    }

    public void addAssumptions(Collection<String> phrases) {
        assumptions.addAll(phrases);
    }

    public void addGap(String clause) {
        gaps.add(clause);
    }

    public void addGaps(Collection<String> clauses) {
        gaps.addAll(clauses);
    }

    public void addNote(String sentence) {
        notes.add(sentence);
    }

    public void addWarning(String sentence) {
        warnings.add(sentence);
    }

    /** Takes back assumptions and warnings. */
    public void removeRemarks(Predicate<String> unwanted) {
        assumptions.removeIf(unwanted);
        warnings.removeIf(unwanted);
    }

    public void addMostSteps(String operation, int accesses) {
        mostSteps.merge(operation, accesses, Math::max);
    }

    public void decide(Property property, PropertyFinding finding) {
        properties.put(property, finding);
    }

    /** Decides a property, unless that has been done. */
    public void decideIfOpen(Property property, PropertyFinding finding) {
        properties.putIfAbsent(property, finding);
    }

    public void withdraw(Property property) {
        properties.remove(property);
    }

    public @Nullable PropertyFinding findingOn(Property property) {
        return properties.get(property);
    }

    public @Nullable Counterexample counterexample() {
        return counterexample;
    }

    /** Whether there is neither a counterexample nor an obstacle so far. */
    public boolean isOpen() {
        return counterexample == null && obstacle == null;
    }

    /** For a strategy that samples, and has seen no failure. */
    public void pass() {
        verdict = Verdict.PASSED;
    }

    public void fail(Counterexample found) {
        verdict = Verdict.VIOLATED;
        counterexample = found;
    }

    public void giveUp(Obstacle cause) {
        verdict = Verdict.UNDECIDED;
        obstacle = cause;
    }

    /** Verified, or passed if the search had gaps. */
    public Verdict coverage() {
        return gaps.isEmpty() ? Verdict.VERIFIED : Verdict.PASSED;
    }

    private String raceWarning() {
        PropertyFinding weak = properties.get(Property.JAVA_MEMORY_MODEL);
        if (weak == null) {
            return "Data race, so the verdict holds only under sequential consistency; .memory(Memory.JAVA) or --memory java decides whether it does harm.";
        }
        if (weak.counterexample() != null) {
            return "Data race.";
        }
        return weak.verdict() == coverage()
                ? "Data race, which is harmless in these scenarios under Java's memory model."
                : "Data race, which did no harm under Java's memory model, though " + weak.remark() + ".";
    }

    /** Sets the verdict to the worst among the required properties, and makes a warning of a race that is not. */
    public void conclude(Collection<Property> required) {
        verdict = coverage();
        String race = "";
        for (Map.Entry<Property, PropertyFinding> entry : properties.entrySet()) {
            PropertyFinding finding = entry.getValue();
            Counterexample found = finding.counterexample();
            if (!required.contains(entry.getKey())) {
                if (entry.getKey() == Property.RACE_FREEDOM && found != null) {
                    race = raceWarning() + " " + found.message();
                    warnings.add(race);
                } else if (entry.getKey() == Property.JAVA_MEMORY_MODEL && found != null) {
                    // The race and what it leads to are one matter.
                    warnings.remove(race);
                    warnings.add(race + (race.isEmpty() ? "" : " ")
                            + "Under Java's memory model this code fails, so the verdict holds only under sequential consistency. "
                            + found.failure().kind().title + ": " + found.message()
                            + " To make that fail the test, add .memory(Memory.JAVA), or --memory java.");
                }
            } else if (found != null) {
                fail(counterexample != null ? counterexample : found);
            } else if (finding.verdict() == Verdict.UNDECIDED && verdict.holds()) {
                giveUp(new Obstacle(entry.getKey() + " could not be decided", List.of(), finding.remark()));
            } else if (finding.verdict() == Verdict.PASSED && verdict.holds()) {
                verdict = Verdict.PASSED;
            }
        }
    }
}
