package dev.heddle.internal.report.text;

import dev.heddle.Property;
import dev.heddle.Verdict;
import dev.heddle.internal.result.Counterexample;
import dev.heddle.internal.result.Findings;
import dev.heddle.internal.result.Obstacle;
import dev.heddle.internal.result.PropertyFinding;
import dev.heddle.internal.result.Reach;
import dev.heddle.internal.util.TextFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the text and the page both say of a result, apart from its counterexamples. */
public record Summary(Findings findings) {
    /** What was covered, or why nothing was decided. */
    public String coverage() {
        Obstacle obstacle = findings.obstacle();
        if (findings.counterexample() != null) {
            return "Heddle found this by searching " + scope() + ".";
        }
        if (obstacle != null) {
            return obstacle.cause() + ".";
        }
        return (findings.verdict() == Verdict.VERIFIED ? "Every interleaving of " : "No violation in ") + scope() + ".";
    }

    private String scope() {
        boolean hasScenarios = findings.bounds().contains(" before ") || findings.scenarios() > 1;
        return (hasScenarios
                        ? TextFormat.count(findings.scenarios(), "scenario") + " (" + findings.bounds() + ")"
                        : findings.bounds().equals("all its threads") && findings.counterexample() != null
                                ? "the orders of its threads' steps"
                                : findings.bounds())
                + (findings.states() > 0 ? ": " + TextFormat.count(findings.states(), "state") : "")
                + (findings.runs() > 0
                        ? (findings.states() > 0 ? " and " : ": ") + TextFormat.count(findings.runs(), "run")
                        : "")
                + ", under " + findings.memoryModel()
                + (carriesOver() ? " (and so under Java's memory model, since no accesses race)" : "")
                + (findings.assumptions().isEmpty() ? "" : ", " + String.join(", ", findings.assumptions()));
    }

    private boolean carriesOver() {
        PropertyFinding weak = findings.properties().get(Property.JAVA_MEMORY_MODEL);
        return findings.counterexample() == null
                && weak != null
                && weak.remark().equals(PropertyFinding.NOTHING_RACES)
                && !findings.memoryModel().startsWith("Java");
    }

    /** A failure under Java's memory model that does not decide the verdict, but is too grave to leave to a token. */
    public @Nullable Counterexample weakFault() {
        PropertyFinding weak = findings.properties().get(Property.JAVA_MEMORY_MODEL);
        return weak == null || findings.counterexample() != null ? null : weak.counterexample();
    }

    public List<String> remarks() {
        List<String> remarks = new ArrayList<>();
        if (findings.counterexample() == null
                && findings.obstacle() == null
                && !findings.gaps().isEmpty()) {
            remarks.add("Not complete: " + String.join("; ", findings.gaps()) + ".");
        }
        Reach reach = findings.reach();
        if (reach != null) {
            remarks.addAll(ReachText.paragraphs(reach));
        }
        remarks.addAll(findings.notes());
        for (String warning : findings.warnings()) {
            remarks.add("Warning: " + warning);
        }
        PropertyFinding races = findings.properties().get(Property.RACE_FREEDOM);
        Counterexample race = races == null ? null : races.counterexample();
        if (race != null
                && !race.isSameAs(findings.counterexample())
                && properties().isEmpty()) {
            remarks.add("To see the race, replay " + race.replay());
        }
        return remarks;
    }

    /**
     * Rows of a name, a text, and the token of a counterexample that does not decide the verdict. Linearizability and
     * race-freedom alone need none: the verdict and the warnings say it all.
     */
    public List<List<String>> properties() {
        List<List<String>> rows = new ArrayList<>();
        boolean worthATable = false;
        for (Map.Entry<Property, PropertyFinding> entry : findings.properties().entrySet()) {
            Property property = entry.getKey();
            if (property == Property.JAVA_MEMORY_MODEL) {
                continue;
            }
            worthATable |= property != Property.LINEARIZABILITY && property != Property.RACE_FREEDOM;
            Counterexample own = entry.getValue().counterexample();
            String replay = own == null || own.isSameAs(findings.counterexample()) ? "" : own.replay();
            rows.add(List.of(
                    property.toString(), entry.getValue().verdict() + detail(property, entry.getValue()), replay));
        }
        if (findings.registers().isPresent()) {
            rows.add(List.of("registers", Integer.toString(findings.registers().getAsInt()), ""));
        }
        List<String> steps = new ArrayList<>();
        for (Map.Entry<String, Integer> entry : findings.mostSteps().entrySet()) {
            steps.add(entry.getKey() + " " + entry.getValue());
        }
        if (!steps.isEmpty() && findings.counterexample() == null) {
            rows.add(List.of("most steps seen", String.join(", ", steps), ""));
        }
        if (!findings.outcomes().isEmpty()) {
            rows.clear();
            for (Findings.Outcome outcome : findings.outcomes()) {
                rows.add(List.of(
                        outcome.outcome(),
                        outcome.grade() + (outcome.description().isEmpty() ? "" : ": " + outcome.description()),
                        ""));
            }
            return rows;
        }
        return worthATable ? rows : List.of();
    }

    private String detail(Property property, PropertyFinding finding) {
        Counterexample own = finding.counterexample();
        boolean isAside = own != null && !own.isSameAs(findings.counterexample());
        String remark = own != null && isAside && property != Property.RACE_FREEDOM ? own.message() : finding.remark();
        boolean repeatsObstacle =
                findings.obstacle() != null && findings.obstacle().wayOut().equals(remark);
        return (finding.value().isPresent() ? ", at most " + finding.value().getAsInt() : "")
                + (remark.isEmpty() || repeatsObstacle ? "" : ": " + remark);
    }
}
