package dev.heddle.internal.result;

import dev.heddle.Property;
import dev.heddle.Verdict;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What a check found. A {@link FindingsBuilder} makes it.
 *
 * @param subject the name of what was checked
 * @param bounds what was covered, such as "2 processes, looping for ever"
 * @param assumptions further bounds that the runs leaned on, such as "ignoring com.acme.Audit"
 * @param gaps each says what was left out of the search, which is then not complete
 * @param notes anything else that a reader should know about how the check ran
 * @param runs how many whole runs were sampled; 0 where a search covered them all
 * @param sample makes a valid run for a page to show, when one is wanted; it may find none
 * @param regressionTest the source of a test that replays the counterexample; "" if only the user can write it
 * @param reach only for an object that was model checked, and shows no violation
 */
public record Findings(
        String subject,
        Verdict verdict,
        @Nullable Counterexample counterexample,
        @Nullable Obstacle obstacle,
        Map<Property, PropertyFinding> properties,
        String bounds,
        List<String> assumptions,
        String memoryModel,
        List<String> gaps,
        List<String> notes,
        List<String> warnings,
        Map<String, Integer> mostSteps,
        OptionalInt registers,
        long scenarios,
        long states,
        long steps,
        long runs,
        Duration duration,
        @Nullable Supplier<@Nullable Run> sample,
        String regressionTest,
        @Nullable Reach reach,
        List<Outcome> outcomes) {
    /** An outcome that some run of a jcstress test had, and what the test says of it. */
    public record Outcome(String outcome, String grade, String description) {}

    /** The bounds, and the assumptions with them. */
    public String allBounds() {
        return assumptions.isEmpty() ? bounds : bounds + ", " + String.join(", ", assumptions);
    }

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
}
