package dev.heddle.internal.result;

import dev.heddle.Property;
import dev.heddle.PropertyResult;
import dev.heddle.Result;
import dev.heddle.Verdict;
import dev.heddle.Violation;
import dev.heddle.internal.report.TextReport;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The result of a check. A strategy fills it in, and nothing changes it after that. */
public final class Findings implements Result {
    /** The name of what was checked. */
    public String subject = "";

    /** Undecided until a strategy says otherwise, so that no path out of a strategy is green by accident. */
    public Verdict verdict = Verdict.UNDECIDED;

    public @Nullable Counterexample counterexample;
    public @Nullable Obstacle obstacle;
    public final Map<Property, PropertyFinding> properties = new EnumMap<>(Property.class);

    /** What was covered, such as "2 processes, looping for ever". */
    public String bounds = "";

    public String memoryModel = "sequential consistency";

    /** Each says what was left out of the search, which is then not complete. */
    public final Set<String> gaps = new LinkedHashSet<>();

    /** Anything else that a reader should know about how the check ran. */
    public final List<String> notes = new ArrayList<>();

    public final List<String> warnings = new ArrayList<>();
    public final Map<String, Integer> mostSteps = new LinkedHashMap<>();
    public OptionalInt registers = OptionalInt.empty();
    public long scenarios;
    public long states;
    public long steps;

    /** How many whole runs a strategy sampled; 0 for model checking. */
    public long runs;

    public Duration duration = Duration.ZERO;

    /** Makes a valid run for a page to show, when one is wanted. It may find none. */
    public @Nullable Supplier<@Nullable Run> sample;

    /** The source of a test that replays the counterexample; "" if only the user can write it. */
    public String regressionTest = "";

    /** Each distinct counterexample: first the one that decides the verdict, then those of other properties. */
    public List<Counterexample> counterexamples() {
        List<Counterexample> all = new ArrayList<>();
        if (counterexample != null) {
            all.add(counterexample);
        }
        for (PropertyFinding finding : properties.values()) {
            Counterexample found = finding.counterexample();
            boolean known = false;
            for (Counterexample earlier : all) {
                known |= earlier.isSameAs(found);
            }
            if (found != null && !known) {
                all.add(found);
            }
        }
        return all;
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

    /** Sets the verdict to the worst among the required properties, and makes a warning of a race that is not. */
    public void conclude(Collection<Property> required) {
        verdict = coverage();
        for (Map.Entry<Property, PropertyFinding> entry : properties.entrySet()) {
            PropertyFinding finding = entry.getValue();
            Counterexample found = finding.counterexample();
            if (!required.contains(entry.getKey())) {
                if (entry.getKey() == Property.RACE_FREEDOM && found != null) {
                    warnings.add(
                            "Data race, so the verdict holds only under sequential consistency. " + found.message());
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

    @Override
    public Verdict verdict() {
        return verdict;
    }

    @Override
    public Optional<Violation> violation() {
        return Optional.ofNullable(counterexample);
    }

    @Override
    public Map<Property, PropertyResult> properties() {
        return Collections.unmodifiableMap(properties);
    }

    @Override
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    @Override
    public Map<String, Integer> mostSteps() {
        return Collections.unmodifiableMap(mostSteps);
    }

    @Override
    public OptionalInt registers() {
        return registers;
    }

    @Override
    public long scenarios() {
        return scenarios;
    }

    @Override
    public long states() {
        return states;
    }

    @Override
    public long runs() {
        return runs;
    }

    @Override
    public Duration duration() {
        return duration;
    }

    @Override
    public String report() {
        return TextReport.of(this);
    }

    @Override
    public String toString() {
        return report();
    }
}
